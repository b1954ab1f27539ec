"""What a server prints once it is up: its address, and the ways to sign in."""

from pathlib import Path

from sqlalchemy.orm import Session

from stoika.classroom.people.instructors import new_setup_token
from stoika.cli.language import user_language
from stoika.cli.running.logs import logs_json
from stoika.phrases import Text, _, verbatim

BLANK = verbatim("")


def lines(address: str, data: Path, ways_in: list[Text]) -> list[Text]:
    return [
        _("Stoika is running at {address}", address=address),
        _("Data folder: {folder}", folder=data),
        *ways_in,
        BLANK,
        _("Press Ctrl-C to stop."),
    ]


def setup(session: Session, address: str) -> list[Text]:
    token = new_setup_token(session)
    if token is None:
        return []
    if logs_json():
        return [_("To create the first instructor, run “stoika setup-link”.")]
    return [
        BLANK,
        _("Open this link to create the first instructor. It works once:"),
        verbatim("  {address}/setup/{token}", address=address, token=token),
    ]


def demo(session: Session) -> list[Text]:
    from stoika.classroom.demo import prepare_demo

    sign_ins = prepare_demo(session, user_language())
    return [
        BLANK,
        _("The demo's instructor (email and password; new at each start):"),
        verbatim("  {email}  {password}", email=sign_ins.email, password=sign_ins.password),
        BLANK,
        _("The demo's assistant, for one group:"),
        verbatim(
            "  {email}  {password}",
            email=sign_ins.assistant_email,
            password=sign_ins.assistant_password,
        ),
        BLANK,
        _("The demo's students (access codes; new at each start):"),
        *(verbatim("  {code}  {name}", code=c.code, name=c.student.name) for c in sign_ins.codes),
    ]
