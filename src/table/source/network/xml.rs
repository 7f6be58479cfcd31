//! A pull parser over quick-xml for GraphML and GEXF, whose errors give their line.
//!
//! Only character references and XML's five built-in entities are resolved. A document type is
//! skipped, so no entity that it declares is expanded and no other file is opened.

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use crate::table::Error;
use crate::table::source::split::count_line_ends;
use crate::table::wording::quoted;

/// The deepest nesting of elements, which bounds the recursion through nested graphs.
const MAX_DEPTH: usize = 64;

pub struct Document<'a> {
    /// The file's kind in messages, such as "GraphML file".
    kind: &'static str,
    text: &'a str,
    reader: quick_xml::Reader<&'a [u8]>,
    depth: usize,
    /// The line on which the last event starts, and the offset up to which lines were counted.
    line: usize,
    counted_to: usize,
}

/// The start tag of an element.
pub struct Element<'a> {
    start: BytesStart<'a>,
    /// The number of open elements, including this one.
    depth: usize,
    pub line: usize,
}

impl Element<'_> {
    /// The name without its namespace prefix.
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }
}

impl<'a> Document<'a> {
    /// Reads up to the root element.
    pub fn open(text: &'a str, kind: &'static str) -> Result<(Self, Element<'a>), Error> {
        let text = text.trim_start_matches('\u{feff}');
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let mut document = Self { kind, text, reader, depth: 0, line: 1, counted_to: 0 };
        loop {
            if let Event::Start(start) = document.next_event()? {
                let root = Element { start, depth: 1, line: document.line };
                return Ok((document, root));
            }
        }
    }

    fn next_event(&mut self) -> Result<Event<'a>, Error> {
        let position = self.reader.buffer_position() as usize;
        self.line += self.text.get(self.counted_to..position).map_or(0, count_line_ends);
        self.counted_to = position;
        let event = self.reader.read_event().map_err(|cause| self.invalid(self.line, &cause))?;
        match event {
            Event::Start(_) if self.depth == MAX_DEPTH => {
                let cause = format!("elements nest more than {MAX_DEPTH} levels deep");
                return Err(self.invalid(self.line, &cause));
            }
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth -= 1,
            Event::Eof => return Err(self.invalid(self.line, &"the file ends inside an element")),
            _ => {}
        }
        Ok(event)
    }

    /// The next element directly inside `parent`, or `None` once `parent` has ended. Whatever was
    /// left unread of the previous child is skipped.
    pub fn child(&mut self, parent: &Element) -> Result<Option<Element<'a>>, Error> {
        while self.depth >= parent.depth {
            if let Event::Start(start) = self.next_event()?
                && self.depth == parent.depth + 1
            {
                return Ok(Some(Element { start, depth: self.depth, line: self.line }));
            }
        }
        Ok(None)
    }

    /// The text directly inside an element that has just started. If `inner` elements with this
    /// name occur at any depth, their text is taken too.
    pub fn text(&mut self, element: &Element, inner: &[&str]) -> Result<String, Error> {
        let (mut text, mut wanted_depth) = (String::new(), element.depth);
        while self.depth >= element.depth {
            match self.next_event()? {
                Event::Start(start) if inner.contains(&start.local_name().into_inner()) => {
                    text.truncate(text.trim_end().len());
                    text.push(' ');
                    wanted_depth = self.depth;
                }
                Event::End(_) if self.depth < wanted_depth => wanted_depth = element.depth,
                _ if self.depth != wanted_depth => {}
                Event::Text(part) => text.push_str(&part.xml10_content()),
                Event::CData(part) => text.push_str(&part.xml10_content()),
                Event::GeneralRef(reference) => self.resolve(&reference, &mut text)?,
                _ => {}
            }
        }
        Ok(text)
    }

    fn resolve(&self, reference: &BytesRef, text: &mut String) -> Result<(), Error> {
        let name = reference.xml10_content();
        match reference.resolve_char_ref().map_err(|cause| self.invalid(self.line, &cause))? {
            Some(character) => text.push(character),
            None => {
                text.push_str(resolve_xml_entity(&name).ok_or_else(|| entity(&name, self.line))?)
            }
        }
        Ok(())
    }

    /// The value of an attribute, or the empty string if the element has no such attribute.
    pub fn attribute(&self, element: &Element, name: &str) -> Result<String, Error> {
        let mut attributes = element.start.attributes();
        // The check for repeated attributes would take quadratic time.
        for attribute in attributes.with_checks(false) {
            let attribute = attribute.map_err(|cause| self.invalid(element.line, &cause))?;
            if attribute.key.into_inner() == name {
                return match attribute.normalized_value(XmlVersion::Implicit1_0) {
                    Ok(value) => Ok(value.into_owned()),
                    Err(quick_xml::Error::Escape(
                        quick_xml::escape::EscapeError::UnrecognizedEntity(_, name),
                    )) => Err(entity(&name, element.line)),
                    Err(cause) => Err(self.invalid(element.line, &cause)),
                };
            }
        }
        Ok(String::new())
    }

    fn invalid(&self, line: usize, cause: &dyn std::fmt::Display) -> Error {
        Error::damaged(self.kind, &format!("on line {line}, {cause}"))
    }
}

fn entity(name: &str, line: usize) -> Error {
    Error::Unsupported {
        what: format!("the XML entity {} on line {line}", quoted(name)),
        advice: "entities are never expanded, so write its text in its place",
    }
}
