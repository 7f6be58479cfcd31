//! Reads a JavaScript object of options. serde alone would ignore a misspelt name, fail on
//! `undefined`, and not say which option it could not read.

use js_sys::{Array, Object, Reflect, Symbol};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use super::error::CodedError;
use crate::Error;

/// The names of the fields of `T`.
pub fn names<T: Default + Serialize>() -> Result<Array, CodedError> {
    Ok(Object::keys(serde_wasm_bindgen::to_value(&T::default())?.unchecked_ref::<Object>()))
}

/// Reads the fields of `T` from `given`, and treats `undefined` and `null` as not set. Fails if
/// `given` has a name that is not in `known`, which may also list the fields of other types.
pub fn read<T: DeserializeOwned>(given: Option<&JsValue>, known: &Array) -> Result<T, CodedError> {
    let defined = Object::new();
    for (key, value) in given.map_or(Ok(Vec::new()), |given| entries(given, known))? {
        if !known.includes(&key, 0) {
            let rule = format!("one of {}", String::from(known.join(", ")));
            return Err(Error::invalid("an option's name", shown(&key), rule).into());
        }
        if !(value.is_undefined() || value.is_null()) {
            let entry = Array::of1(&Array::of2(&key, &value));
            let single = Object::from_entries(&entry).unwrap_or_default();
            check::<T>(&single, &key.as_string().unwrap_or_default(), &value)?;
            Object::assign(&defined, &single);
        }
    }
    Ok(serde_wasm_bindgen::from_value(defined.into())?)
}

/// The names and values in a Map, or in an object of any prototype or none.
fn entries(given: &JsValue, known: &Array) -> Result<Vec<(JsValue, JsValue)>, Error> {
    if kind(given) == "Map" {
        let pairs = Array::from(given).into_iter().map(|pair| Array::from(&pair));
        return Ok(pairs.map(|pair| (pair.get(0), pair.get(1))).collect());
    }
    // An iterable or a promise does not hold its contents as properties, so its options would be
    // ignored silently.
    let has = |key: &JsValue| Reflect::has(given, key).unwrap_or(false);
    if !given.is_object() || has(&Symbol::iterator()) || has(&"then".into()) {
        return Err(Error::invalid("options", shown(given), "an object or a Map"));
    }
    // Inherited options and the getters of a class are not among an object's own keys.
    let own = Object::keys(given.unchecked_ref::<Object>());
    let inherited = known.iter().filter(|key| has(key) && !own.includes(key, 0));
    let entry = |key: JsValue| {
        let value = Reflect::get(given, &key).unwrap_or_default();
        (key, value)
    };
    Ok(own.iter().chain(inherited).map(entry).collect())
}

fn check<T: DeserializeOwned>(single: &Object, name: &str, value: &JsValue) -> Result<(), Error> {
    serde_wasm_bindgen::from_value::<T>(single.into()).map(drop).map_err(|error| {
        let cause = error.to_string();
        let rule = match cause.rsplit_once("expected ").map(|(_, expected)| expected) {
            Some("usize" | "u64" | "u32") => "a whole number, 0 or more",
            Some("f64") => "a number",
            Some(expected) => expected,
            None => "of the type that the package declares",
        };
        Error::invalid(name, shown(value), rule)
    })
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["Object", "prototype", "toString"], js_name = call)]
    fn tag(value: &JsValue) -> String;

    #[wasm_bindgen(js_name = String)]
    fn text_of(value: &JsValue) -> String;
}

/// A value's built-in type, such as `Map`. Unlike `instanceof`, this also works for values from
/// another realm, such as an iframe or the sandbox of a test runner.
pub fn kind(value: &JsValue) -> String {
    tag(value).trim_start_matches("[object ").trim_end_matches(']').into()
}

/// Describes a value for an error message, by the start of its text or JSON, or else by its type.
pub fn shown(value: &JsValue) -> String {
    let json = || js_sys::JSON::stringify(value).ok()?.as_string();
    let text = match kind(value).as_str() {
        "Object" | "Array" | "String" => json().unwrap_or_else(|| "an object".into()),
        _ if !value.is_object() && !value.is_function() => text_of(value),
        kind => format!("of type {kind}"),
    };
    let suffix = if value.is_bigint() { "n" } else { "" };
    text.chars().take(40).chain(suffix.chars()).collect()
}
