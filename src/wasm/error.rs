//! Errors as JavaScript receives them.

use std::fmt::Display;

use js_sys::{Array, Reflect};
use wasm_bindgen::prelude::*;

use crate::table::{self, Style};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** What the package throws. `code` stays the same when the message's wording changes. */
export interface CodedError extends Error {
    code: string;
    /** For the codes `unknownSheet` and `severalTables`: the values that the option `sheet` can have. */
    sheets?: string[];
}
"#;

/// A JavaScript `Error` with a string property `code`.
pub struct CodedError(JsValue);

impl CodedError {
    #[inline(never)]
    fn new(code: &str, message: &dyn Display) -> Self {
        let error = JsValue::from(JsError::new(&message.to_string()));
        // Setting a property of a new `Error` cannot fail.
        let _ = Reflect::set(&error, &"code".into(), &code.into());
        Self(error)
    }

    /// The error for an argument of the wrong type or shape. It has the same code as
    /// [`crate::Error::Invalid`].
    pub fn invalid(message: &dyn Display) -> Self {
        Self::new("invalid", message)
    }

    /// The error for a call on an object of this `class` after its `free()`.
    #[cfg(feature = "table")]
    pub fn freed(class: &str) -> Self {
        let rule = "cannot be used again; call free() last, or make a new one";
        Self::new("freed", &format_args!("this {class} was freed, and {rule}"))
    }
}

impl From<CodedError> for JsValue {
    fn from(error: CodedError) -> Self {
        error.0
    }
}

impl From<crate::Error> for CodedError {
    fn from(error: crate::Error) -> Self {
        match error {
            #[cfg(feature = "table")]
            crate::Error::Table(error) => error.into(),
            _ => Self::new(error.code(), &error),
        }
    }
}

impl From<table::Error> for CodedError {
    fn from(error: table::Error) -> Self {
        let coded = Self::new(error.code(), &error.message(Style::WithoutFlags));
        let sheets = match &error {
            table::Error::UnknownSheet { sheets, .. } => sheets,
            #[cfg(feature = "table")]
            table::Error::SeveralTables { names, .. } => names,
            _ => return coded,
        };
        let sheets: Array = sheets.iter().map(JsValue::from).collect();
        let _ = Reflect::set(&coded.0, &"sheets".into(), &sheets);
        coded
    }
}

impl From<serde_wasm_bindgen::Error> for CodedError {
    fn from(error: serde_wasm_bindgen::Error) -> Self {
        Self::invalid(&error)
    }
}

impl From<tsify::Error> for CodedError {
    fn from(error: tsify::Error) -> Self {
        Self::invalid(&error)
    }
}

impl From<std::io::Error> for CodedError {
    fn from(error: std::io::Error) -> Self {
        Self::new("writeFailed", &error)
    }
}
