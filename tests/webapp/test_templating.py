from hypothesis import given
from hypothesis import strategies as st
from markupsafe import Markup, escape

from webapp.templating import escaped

TEXTS = st.text(st.sampled_from("&<>\"';#a ") | st.characters())


@given(TEXTS | TEXTS.map(Markup) | st.integers() | st.none())
def test_values_are_escaped_exactly_as_markupsafe_does(value):
    assert escaped(value) == escape(value)
