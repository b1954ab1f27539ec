"""From the demo's gradebook to a grade sheet, and from a common slip to a student's attempt."""

from tests.support.browser import (
    PHONE,
    barriers,
    downloaded,
    fits_the_screen,
    new_page,
    press,
    sign_in_instructor,
)
from tests.support.pdfs import page_texts


def is_usable(page):
    assert (fits_the_screen(page), barriers(page)) == (True, [])


def test_from_the_gradebook_to_a_grade_sheet_and_to_a_slip(browser, server):
    with new_page(browser, server.url, PHONE) as page:
        sign_in_instructor(page, server)
        page.goto("/assignments/1/marks")
        [group] = page.get_by_label("Group").select_option(index=1)
        press(page, "Show")
        page.wait_for_url("**/marks?group=*")
        page.get_by_role("link", name="Total").click()
        page.wait_for_selector('[aria-sort="ascending"]')
        shown = page.locator("tbody strong").all_inner_texts()
        totals = [float(text.rstrip("%")) for text in shown if text != "—"]
        assert totals == sorted(totals) != []
        assert set(page.locator("tbody small").all_inner_texts()) == {group}
        is_usable(page)
        press(page, "CSV, LMS, grade sheet")
        page.get_by_text("Change the scale").click()
        is_usable(page)
        sheet = page_texts(downloaded(page, page.get_by_role("button", name="Grade sheet, PDF")))
        assert all(f" {total:g} " in " ".join(sheet) for total in totals)
        page.get_by_role("link", name="What to teach next").click()
        page.locator(".common-slips summary").first.click()
        is_usable(page)
        page.locator(".common-slips a").first.click()
        page.wait_for_selector('.attempt[open] [data-verdict="wrong"]')
        assert page.get_by_role("heading", name="Worked solution").is_visible()


def test_a_form_that_only_fetches_can_be_sent_again(browser, server):
    """As one for an LMS's file is: its reply leaves the page in place."""
    with new_page(browser, server.url) as page:
        sign_in_instructor(page, server)
        page.goto("/assignments/1/marks")
        page.route("**/marks?*", lambda route: route.fulfill(status=204))
        for _press in range(2):
            with page.expect_response("**/marks?*"):
                page.get_by_role("button", name="Show").press("Enter")
