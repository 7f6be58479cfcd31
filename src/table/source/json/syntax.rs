//! Walks JSON as slices of its text. A parsed tree would take many times the size of the file.

use std::borrow::Cow;
use std::fmt::{self, Formatter};

use serde::de::{self, Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::Deserializer;
use serde_json::value::RawValue;

use crate::table::{Error, limits};

/// The text of one valid JSON value.
#[derive(Clone, Copy)]
pub struct Value<'a>(pub &'a str);

/// A callback that receives a member's key and value. Array elements have an empty key.
pub type Visit<'v, 'a> = &'v mut dyn FnMut(Cow<'a, str>, Value<'a>) -> Result<(), Error>;
pub type Members<'a> = Vec<(Cow<'a, str>, Value<'a>)>;

impl<'a> Value<'a> {
    pub const NULL: Self = Self("null");

    pub fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub fn is_array(self) -> bool {
        self.0.starts_with('[')
    }

    pub fn is_string(self) -> bool {
        self.0.starts_with('"')
    }

    pub fn is_number(self) -> bool {
        self.0.starts_with(|c: char| c == '-' || c.is_ascii_digit())
    }

    pub fn is_null(self) -> bool {
        self.0 == "null"
    }

    /// Whether this is an array whose first element begins with one of `first_characters`.
    pub fn is_array_of(self, first_characters: &[char]) -> bool {
        self.0.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(first_characters))
    }

    /// The value as cell text: a string without its quotes and escapes, an empty string for null,
    /// and any other value as it is written.
    pub fn text(self) -> Cow<'a, str> {
        if !self.is_string() {
            return if self.is_null() { "" } else { self.0 }.into();
        }
        let inner = &self.0[1..self.0.len() - 1];
        // An unpaired surrogate is valid JSON but not valid Unicode, so such a string stays
        // escaped.
        let unescaped = inner.contains('\\').then(|| serde_json::from_str(self.0).ok()).flatten();
        unescaped.map_or(inner.into(), Cow::Owned)
    }

    /// Calls `visit` with each member of an object or each element of an array.
    pub fn visit(self, visit: Visit<'_, 'a>) -> Result<(), Error> {
        let mut callback_error = None;
        let result = Deserializer::from_str(self.0)
            .deserialize_any(MemberVisitor(visit, &mut callback_error));
        result.map_err(|cause| callback_error.unwrap_or_else(|| invalid(&cause)))
    }

    /// The members of an object or the elements of an array. Fails if there are more of them than
    /// the limit on rows.
    pub fn members(self) -> Result<Members<'a>, Error> {
        let mut members = Vec::new();
        self.visit(&mut |name, value| {
            members.push((name, value));
            limits::check_shape(members.len() - 1, 0)
        })?;
        Ok(members)
    }

    /// The member with this name, if this is a valid object that has one.
    pub fn member(self, name: &str) -> Option<Self> {
        let members = self.is_object().then(|| self.members().ok())??;
        members.into_iter().find(|member| member.0 == name).map(|member| member.1)
    }

    /// The values of the member with this name. There are none unless it is a valid array.
    pub fn list(self, name: &str) -> Vec<Self> {
        let array = self.member(name).filter(|member| member.is_array());
        array.and_then(|array| array.values().ok()).unwrap_or_default()
    }

    pub fn values(self) -> Result<Vec<Self>, Error> {
        Ok(self.members()?.iter().map(|member| member.1).collect())
    }
}

/// Adapts a [`Visit`] callback to serde. The second field keeps the callback's error, which serde's
/// own error type cannot carry.
struct MemberVisitor<'v, 'a>(Visit<'v, 'a>, &'v mut Option<Error>);

impl<'a> MemberVisitor<'_, 'a> {
    fn forward<E: de::Error>(&mut self, name: Cow<'a, str>, value: &'a RawValue) -> Result<(), E> {
        self.0(name, Value(value.get())).map_err(|callback_error| {
            *self.1 = Some(callback_error);
            E::custom("refused")
        })
    }
}

impl<'a> Visitor<'a> for MemberVisitor<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str("an object or an array")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut elements: A) -> Result<(), A::Error> {
        while let Some(value) = elements.next_element()? {
            self.forward("".into(), value)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut members: A) -> Result<(), A::Error> {
        while let Some((name, value)) = members.next_entry::<&RawValue, _>()? {
            self.forward(Value(name.get()).text(), value)?;
        }
        Ok(())
    }
}

/// The top-level values of a text, each with the byte offset of its end. JSON Lines has several.
pub fn documents(text: &str) -> impl Iterator<Item = serde_json::Result<(Value<'_>, usize)>> {
    let mut stream = Deserializer::from_str(text).into_iter::<&RawValue>();
    std::iter::from_fn(move || {
        Some(stream.next()?.map(|value| (Value(value.get()), stream.byte_offset())))
    })
}

pub fn invalid(cause: &serde_json::Error) -> Error {
    let truncated = || format!("it ends on line {} in the middle of a value", cause.line());
    Error::damaged("JSON file", &if cause.is_eof() { truncated() } else { cause.to_string() })
}

/// Rejects nesting beyond the depth limit, and replaces the `NaN` and `Infinity` that Python writes
/// with `null`, since they are not valid JSON.
pub fn sanitise(text: &str) -> Result<Cow<'_, str>, Error> {
    let (bytes, mut repaired) = (text.as_bytes(), String::new());
    let (mut offset, mut copied, mut depth, mut in_string) = (0, 0, 0_usize, false);
    while let Some(&byte) = bytes.get(offset) {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' if in_string => offset += 1,
            _ if in_string => {}
            b'[' | b'{' if depth == limits::DEPTH => return Err(Error::TooDeep),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' => {
                if let Some(word) =
                    ["NaN", "Infinity"].iter().find(|w| text[offset..].starts_with(*w))
                {
                    repaired.extend([text[copied..offset].trim_end_matches('-'), "null"]);
                    copied = offset + word.len();
                    offset = copied - 1;
                }
            }
            _ => {}
        }
        offset += 1;
    }
    Ok(if copied == 0 { text.into() } else { (repaired + &text[copied..]).into() })
}
