"""Remakes the README's pictures: `python -m scripts.readme_pictures`."""

import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from stoika import generate
from stoika.classroom import assignments, issuing, students
from stoika.classroom.database import Database
from stoika.generator.printing import Paper, sheets_pdf
from stoika.phrases.numbers import bare_number
from tests.support.browser import chromium, new_page
from tests.support.server import Server

IMAGES = Path(__file__).parents[1] / "docs/images"


def sheet() -> None:
    variant = generate("truss-members", seed=5, shape="polygonal", panels="6")
    paper = Paper("Adams, Olivia", "CE-21", None, 7, [variant], "https://stoika.example.org/a/1")
    pdf = sheets_pdf("Stability of compressed members", [paper], "en")
    subprocess.run(
        ["pdftoppm", "-r", "110", "-png", "-singlefile", "-", IMAGES / "sheet"],
        input=pdf,
        check=True,
    )


def marked_answer() -> None:
    """An arch worked without the −1 in K, and correctly from there on."""
    with tempfile.TemporaryDirectory() as folder, Server(folder, "--demo") as server:
        code = list(server.codes.values())[-1]
        with (
            closing(Database(server.settings.database_url)) as database,
            database.session() as session,
        ):
            student = students.sign_in(session, code)
            assignment, position, variant = next(
                (assignment.id, issued.assigned_problem.position, issued.variant)
                for assignment in assignments.assignments_of(
                    session, student.course, issued_only=True
                )
                for issued in issuing.variants_of(session, assignment, student)
                if issued.variant.problem == "arch" and not issued.submissions
            )
        steps = variant.steps
        error = steps["n"].value ** 2 / steps["K"].value
        answers = {"n": bare_number(steps["n"].value, 3)}
        for name in ("K", "q_cr", "N_cr"):
            answers[name] = bare_number(error * steps[name].value, 3)
        with (
            chromium() as browser,
            new_page(
                browser, server.url, {"width": 400, "height": 1400}, device_scale_factor=2
            ) as page,
        ):
            page.goto(f"/a/{assignment}/{position}")
            page.get_by_label("Access code").fill(code)
            page.keyboard.press("Enter")
            for name, text in answers.items():
                page.fill(f'[name="answer-{name}"]', text)
            page.click("#send")
            page.locator(".verdict").first.wait_for()
            top, bottom = (
                page.locator(".answer", has=page.locator(f'[name="answer-{name}"]')).evaluate(
                    f"row => row.getBoundingClientRect().{edge} + scrollY"
                )
                for name, edge in (("n", "top"), ("N_cr", "bottom"))
            )
            clip = {"x": 0, "y": top - 8, "width": 400, "height": bottom - top + 16}
            page.screenshot(path=IMAGES / "marked.png", full_page=True, clip=clip)


if __name__ == "__main__":
    sheet()
    marked_answer()
