"""Who the study is for, and in what money."""

from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import SALAH
from xlpump.model import MONEY, Expr, Input, Model, Number, Words
from xlpump.model.functions import fixed, if_
from xlpump.model.idioms import as_text, text
from xlpump.plan.pages import Sentence
from xlpump.plan.project import CURRENCY, EXCHANGE_RATE, PROJECT, TABLE_CURRENCY


@dataclass(frozen=True)
class Details:
    title: Input
    client: Input
    author: Input


def project_details(m: Model) -> Details:
    m = m.section(PROJECT)
    title, client, author = (
        m.input(key, label, "", Words(), optional=True, always_shared=True)
        for key, label in (("title", "Title"), ("client", "Client"), ("author", "Prepared by"))
    )
    m.input(
        CURRENCY,
        "Currency",
        "",
        Words(),
        "US$",
        str(SALAH),
        always_shared=True,
        help="A label. Give the exchange rate too, unless it is the US$.",
    )
    m.input(
        EXCHANGE_RATE,
        "Exchange rate",
        f"{MONEY} a US$",
        Number(0.001, 1e6),
        optional=True,
        always_shared=True,
        help="It converts each default price. A price that you enter is never converted.",
    )
    m.input(
        TABLE_CURRENCY,
        "Another currency found in the table",
        "",
        Words(),
        optional=True,
        always_shared=True,
        help="Clear it once every price is in the project's currency.",
    )
    return Details(title, client, author)


def masthead(m: Model, details: Details, finance: Finance, untitled: str) -> list[Sentence]:
    m = m.section("Masthead", over=())

    def if_given(lead: str, name: Expr) -> Expr:
        return if_(as_text(name).equals(""), "", text(lead, name))

    title = if_(as_text(details.title).equals(""), untitled, as_text(details.title))
    terms = text(
        "Life-cycle cost over ",
        finance.years,
        " years at ",
        fixed(finance.rate * 100, 2),
        "%",
        if_given(", for ", details.client),
        if_given(", by ", details.author),
    )
    return [
        Sentence(m.working("title_line", "Title line", "", title), "title"),
        Sentence(m.working("terms_line", "Terms line", "", terms)),
    ]
