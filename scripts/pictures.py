"""Remakes the pictures of the README and the guides, from the demo: `python -m scripts.pictures`.

Needs Chromium and pdftoppm.
"""

import subprocess
import tempfile
from contextlib import closing
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect

from stoika import generate
from stoika.classroom.database import Database
from stoika.classroom.demo.people import roster
from stoika.classroom.tokens import new_code
from stoika.generator.printing import Paper, sheets_pdf
from stoika.generator.printing.access_codes import Slip, slips_pdf
from stoika.phrases import LANGUAGES, _
from stoika.phrases.numbers import bare_number
from tests.support.answering import address_of, open_variants
from tests.support.browser import chromium, new_page, sign_in_instructor, sign_in_student
from tests.support.server import Server

IMAGES = Path(__file__).parents[1] / "docs/images"
SITE = "https://stoika.example.org"
DESKTOP, PHONE = {"width": 1200, "height": 800}, {"width": 400, "height": 900}


def save(language, name, png, height=None):
    picture = Image.open(BytesIO(png)).convert("RGB")
    picture = picture.crop((0, 0, picture.width, height or picture.height))
    path = IMAGES / language / f"{name}.png"
    path.parent.mkdir(exist_ok=True)
    # Median cut keeps the page's own shades, and coverage the few pixels of a red or green sign.
    palette = Image.new("P", (1, 1))
    methods = Image.Quantize.MEDIANCUT, Image.Quantize.MAXCOVERAGE
    palette.putpalette([c for method in methods for c in picture.quantize(64, method).getpalette()])
    picture.quantize(palette=palette, dither=Image.Dither.NONE).save(path, optimize=True)


def first_page(pdf):
    command = ["pdftoppm", "-r", "110", "-png", "-singlefile", "-"]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout


def between(page, first, last, margin=8):
    """A screenshot from the top of one element to the foot of another."""
    top, bottom = (
        element.evaluate(f"element => element.getBoundingClientRect().{edge} + scrollY")
        for element, edge in ((first, "top"), (last, "bottom"))
    )
    size = {"width": page.viewport_size["width"], "height": bottom - top + 2 * margin}
    return page.screenshot(full_page=True, clip={"x": 0, "y": top - margin, **size})


def on_paper(language):
    people = roster(language)
    variant = generate("truss-members", seed=5, shape="polygonal", panels="6")
    paper = Paper(people[0].name, people[0].group, None, 7, [variant], f"{SITE}/a/1")
    title = _("Stability of compressed members").plain(language)
    save(language, "sheet", first_page(sheets_pdf(title, [paper], language)))
    slips = [Slip(person.name, person.group, person.id, new_code()) for person in people[:4]]
    title = _("Strength of materials (demo)").plain(language)
    save(language, "slips", first_page(slips_pdf(title, slips, SITE, language)), height=430)


def for_instructors(page, server, language):
    sign_in_instructor(page, server)
    page.goto("/courses/1/students/import")
    page.fill("#pasted", changed_list(language))
    page.click("main form button")
    page.wait_for_selector("#unlisted")
    rows = page.locator("tbody tr")
    save(language, "class-list", between(page, page.locator("#summary"), rows.nth(3)))
    for name, address in (
        ("rules", "/assignments/3/rules"),
        ("gradebook", "/courses/1/marks"),
        ("insights", "/assignments/1/insights"),
        ("attempt", "/assignments/2/students/13/1"),
    ):
        page.goto(address)
        save(language, name, page.screenshot())


def changed_list(language):
    """The first group, with a newcomer, a corrected email address and one student fewer."""
    heading = [
        text.plain(language) for text in (_("Name"), _("Group"), _("Student ID"), _("Email"))
    ]
    people = roster(language)[:7]
    rows = [[person.name, person.group, person.id, person.email] for person in people]
    rows[1][3] = "new@example.org"
    newcomer = "Абрамов Лев" if language == "ru" else "Abbott, Leo"
    rows.insert(0, [newcomer, people[0].group, "demo-17", "demo-17@example.org"])
    return "\n".join(map("\t".join, [heading, *rows]))


def for_students(page, server, language):
    """The answer is an arch worked without the −1 in K, and correctly from there on."""
    code = next(iter(server.codes.values()))
    with closing(Database(server.settings.database_url)) as database, database.session() as session:
        issued = next(i for i in open_variants(session, code) if i.variant.problem == "arch")
        address, steps = address_of(issued), issued.variant.steps
    sign_in_student(page, code)
    cards = page.locator("section.card")
    save(language, "assignments", between(page, page.locator("h1"), cards.nth(1)))

    error = steps["n"].value ** 2 / steps["K"].value
    answers = {"n": steps["n"].value} | {n: error * steps[n].value for n in ("K", "q_cr", "N_cr")}
    page.goto(address)
    figure = page.locator("main svg[role=img]").first
    save(language, "problem", between(page, page.locator("body"), figure, margin=0))
    for name, value in answers.items():
        typed = bare_number(value, 3)
        page.fill(f'[name="answer-{name}"]', typed.replace(".", ",") if language == "ru" else typed)
    expect(page.locator(".reading .notation")).to_have_count(len(answers))
    page.click("#send")
    page.click("#send[name=anyway]")
    page.locator(".verdict").first.wait_for()
    first, last = (
        page.locator(".answer", has=page.locator(f'[name="answer-{name}"]'))
        for name in ("n", "N_cr")
    )
    save(language, "marked", between(page, first, last))


def main():
    with chromium() as browser:
        for language in LANGUAGES:
            on_paper(language)
            with (
                tempfile.TemporaryDirectory() as folder,
                Server(folder, "--demo", STOIKA_LANGUAGE=language) as server,
                new_page(browser, server.url, DESKTOP, language) as desktop,
                new_page(browser, server.url, PHONE, language, device_scale_factor=2) as phone,
            ):
                for_instructors(desktop, server, language)
                for_students(phone, server, language)


if __name__ == "__main__":
    main()
