//! A small pull parser over quick-xml, for the XML parts of xlsx and ods files.

use std::borrow::Cow;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::damaged;
use crate::table::Error;

/// The deepest nesting of elements. Real workbooks stay far below it, and the limit bounds the
/// memory that the parser needs for open tags.
const MAX_DEPTH: usize = 256;

pub struct Xml<'a> {
    reader: quick_xml::Reader<&'a [u8]>,
    /// The number of elements that are currently open.
    pub depth: usize,
}

pub enum Node<'a> {
    Open(Tag<'a>),
    /// Text without its entity references, which no caller needs.
    Text(Cow<'a, str>),
    Close,
}

pub struct Tag<'a>(BytesStart<'a>);

impl<'a> Xml<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let mut reader = quick_xml::Reader::from_reader(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, depth: 0 }
    }

    /// The next node inside the element that was opened at `depth`, or `None` when that element
    /// closes. A `depth` of 0 reads to the end of the document.
    pub fn next_inside(&mut self, depth: usize) -> Result<Option<Node<'a>>, Error> {
        loop {
            let node = match self.reader.read_event().map_err(damaged)? {
                Event::Start(_) if self.depth == MAX_DEPTH => {
                    return Err(damaged("its XML is nested too deeply"));
                }
                Event::Start(start) => {
                    self.depth += 1;
                    Node::Open(Tag(start))
                }
                Event::End(_) => {
                    self.depth -= 1;
                    Node::Close
                }
                Event::Text(text) => Node::Text(text.xml10_content()),
                Event::CData(text) => Node::Text(text.xml10_content()),
                Event::Eof if self.depth > 0 => {
                    return Err(damaged("one of its XML parts ends unexpectedly"));
                }
                Event::Eof => return Ok(None),
                _ => continue,
            };
            return Ok((self.depth >= depth).then_some(node));
        }
    }

    pub fn next_tag_inside(&mut self, depth: usize) -> Result<Option<Tag<'a>>, Error> {
        while let Some(node) = self.next_inside(depth)? {
            if let Node::Open(tag) = node {
                return Ok(Some(tag));
            }
        }
        Ok(None)
    }

    /// Skips the rest of the most recently opened element.
    pub fn skip(&mut self) -> Result<(), Error> {
        let depth = self.depth;
        while self.next_inside(depth)?.is_some() {}
        Ok(())
    }
}

impl Tag<'_> {
    /// The local name of the element, without its namespace prefix.
    pub fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    /// The local name and the raw value of each attribute. Entities in the values are not resolved.
    pub fn attributes(&self) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
        let mut attributes = self.0.attributes();
        attributes.with_checks(false);
        attributes
            .map_while(Result::ok)
            .map(|pair| (pair.key.local_name().into_inner(), pair.value))
    }

    fn raw_attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        self.attributes().find(|(other, _)| *other == name).map(|(_, value)| value)
    }

    /// The value of an attribute, with its entities resolved.
    pub fn attribute(&self, name: &str) -> Option<String> {
        self.raw_attribute(name)
            .map(|value| unescape(&value).unwrap_or(Cow::Borrowed(&value)).into_owned())
    }

    pub fn number_attribute(&self, name: &str) -> Option<u32> {
        parse_count(&self.raw_attribute(name)?)
    }

    /// Whether the attribute `name` has one of `values`.
    pub fn attribute_is(&self, name: &str, values: &[&str]) -> bool {
        self.raw_attribute(name).is_some_and(|value| values.contains(&&*value))
    }
}

/// Parses a non-negative integer. A value too large for a `u32` becomes `u32::MAX`.
pub fn parse_count(value: &str) -> Option<u32> {
    let is_huge = || !value.is_empty() && value.bytes().all(|byte| byte.is_ascii_digit());
    value.trim().parse().ok().or_else(|| is_huge().then_some(u32::MAX))
}
