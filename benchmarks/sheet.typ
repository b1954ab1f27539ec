// A page grows to its content, so that a problem takes one page with no second pass.
#set page(width: 210mm, height: auto, margin: (left: 16mm, right: 12mm, y: 11mm))
#set text(font: ("STIX Two Text", "STIX Two Math"), size: 10pt, lang: "ru", hyphenate: false)
#set par(justify: true, linebreaks: "simple", leading: 0.5em, spacing: 0.7em)
#set table(stroke: none, inset: (x: 4pt, y: 2.5pt))
#show math.equation: set text(font: "STIX Two Math")

#let title(words) = block(text(10.5pt, weight: 600, words))
#let head(above, name, details, problem) = grid(
  columns: (1fr, 45pt),
  [#text(8pt, above) \ #title(name) #details #title(problem)], image("qr.svg", width: 45pt),
)
#let givens(..cells) = grid(columns: (1fr, auto) * 2, column-gutter: 8pt, row-gutter: 4pt, ..cells)
#let reference(caption, columns, ..cells) = text(8.5pt, box[
  #caption
  #table(columns: columns, table.hline(), table.hline(y: 1), ..cells, table.hline())
])
#let blank = box(width: 56pt, height: 16pt, stroke: 0.5pt)
#let tick = box(width: 8pt, height: 8pt, stroke: 0.5pt)
#let answers(..cells) = text(8pt, grid(columns: (1fr, auto) * 2, gutter: 4pt, ..cells))
