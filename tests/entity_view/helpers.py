from html.parser import HTMLParser

from fgd_lsp.ide.preview import preview
from tests.support import project

# It tries to leave an element, an attribute, a drop-down and a script.
HOSTILE = (
    "'></option></select></title></script><script>alert(1)</script><img src=x onerror=alert(1)>"
)
_VOID = ("input", "meta", "link")


class Element:
    def __init__(self, tag, attributes):
        self.tag, self.attributes, self.children = tag, dict(attributes), []

    @property
    def text(self):
        return "".join(x if isinstance(x, str) else x.text for x in self.children)

    def walk(self):
        for child in self.children:
            if isinstance(child, Element):
                yield child
                yield from child.walk()

    def all(self, selector):
        """By tag, or by `.class`."""
        return [x for x in self.walk() if selector in (x.tag, f".{x.attributes.get('class')}")]

    def texts(self, selector):
        return [" ".join(found.text.split()) for found in self.all(selector)]


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = [Element("", ())]

    def handle_starttag(self, tag, attributes):
        self.open[-1].children.append(element := Element(tag, attributes))
        if tag not in _VOID:
            self.open.append(element)

    def handle_endtag(self, tag):
        assert self.open.pop().tag == tag

    def handle_data(self, data):
        self.open[-1].children.append(data)


def parse(markup):
    """Fails unless each element is closed in order."""
    reader = _Reader()
    reader.feed(markup)
    [root] = reader.open
    return root


def preview_of(workspace, file, offset):
    return preview(workspace, file, offset, lambda target, at: (target.name, 0, at))


def view(folder, fixture, *editors):
    workspace, file, offset, _ = project(folder, fixture, *editors)
    found = preview_of(workspace, file, offset)
    return found and parse(found.html)
