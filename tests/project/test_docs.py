"""The manual's examples run, and its links lead somewhere."""

import json
import re
from datetime import UTC, datetime
from pathlib import Path

import graphql
import pytest

from tests.support.sites import Site
from toneout.api.schema.root import schema

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
EXAMPLE = re.compile(r"```graphql\n(.*?)```(?:\s*```json\n(.*?)```)?", re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


def assert_shows(answer, shown):
    """A page may leave out keys, and the end of a list."""
    if isinstance(shown, dict):
        for key, value in shown.items():
            assert_shows(answer[key], value)
    elif isinstance(shown, list) and shown:
        for index, value in enumerate(shown):
            assert_shows(answer[index], value)
    else:
        assert answer == shown


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", [page for page in PAGES if EXAMPLE.search(text_of(page))], ids=lambda page: page.name
)
def test_the_examples_run_on_the_demo_and_answer_as_shown(page, tmp_path):
    site = Site(str(tmp_path / "demo.db"), start=datetime.now(UTC))
    site.load_samples()
    for query, shown in EXAMPLE.findall(text_of(page)):
        if query.startswith("subscription"):
            assert graphql.validate(schema, graphql.parse(query)) == []
            continue
        answer = site.admin(query)
        assert_shows(answer, json.loads(shown or "{}"))
        if "errors" not in shown:
            assert '"errors": [{' not in json.dumps(answer), answer
    site.close()


def test_every_link_leads_to_a_file_and_every_page_is_in_the_readme():
    pages = [*PAGES, *ROOT.glob("plugins/*/README.md"), *ROOT.glob("examples/*/README.md")]
    links = {
        (page.parent / target).resolve()
        for page in pages
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", text_of(page))
    }
    assert [link for link in links if not link.exists()] == []
    assert [page.name for page in PAGES[1:] if page.name not in text_of(PAGES[0])] == []


def without_cache_key(query):
    """The selections that the caches in docs/clients.md could not store by their key."""
    types, found = graphql.TypeInfo(schema), []

    class Finder(graphql.Visitor):
        def enter_selection_set(self, node, *_):
            names = {each.name.value for each in node.selections if hasattr(each, "name")}
            if "cacheKey" in getattr(types.get_parent_type(), "fields", {}).keys() - names:
                found.append(node)

    graphql.visit(graphql.parse(query), graphql.TypeInfoVisitor(types, Finder()))
    return found


def test_every_example_suits_a_normalized_cache():
    assert without_cache_key("{ resources { nodes { id } } }")
    queries = [query for page in PAGES for query, _ in EXAMPLE.findall(text_of(page))]
    assert [query for query in queries if without_cache_key(query)] == []
