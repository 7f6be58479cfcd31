//! Reading an object of options. serde alone would pass over a misspelt name, stumble on
//! `undefined`, and not say which option it could not read.

use js_sys::{Array, Object, Reflect};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::Error;

/// The names of the fields of `T`.
pub fn names<T: Default + Serialize>() -> Result<Array, JsError> {
    Ok(Object::keys(serde_wasm_bindgen::to_value(&T::default())?.unchecked_ref::<Object>()))
}

/// The options in `given` that `T` has. Each name must be among the `known`.
pub fn read<T: DeserializeOwned>(given: Option<&JsValue>, known: &Array) -> Result<T, JsError> {
    let defined = Object::new();
    let Some(object) = given.map_or(Some(&defined), |given| given.dyn_ref::<Object>()) else {
        let found = given.map(shown).unwrap_or_default();
        return Err(Error::invalid("options", found, "an object").into());
    };
    for key in Object::keys(object) {
        if !known.includes(&key, 0) {
            let rule = format!("one of {}", String::from(known.join(", ")));
            return Err(Error::invalid("an option's name", shown(&key), rule).into());
        }
        let value = Reflect::get(object, &key).unwrap_or_default();
        if !(value.is_undefined() || value.is_null()) {
            let entry = Array::of1(&Array::of2(&key, &value));
            let single = Object::from_entries(&entry).unwrap_or_default();
            check::<T>(&single, &key.as_string().unwrap_or_default(), &value)?;
            Object::assign(&defined, &single);
        }
    }
    Ok(serde_wasm_bindgen::from_value(defined.into())?)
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

/// A value as JavaScript would write it, cut short.
pub fn shown(value: &JsValue) -> String {
    let json = js_sys::JSON::stringify(value).ok().and_then(|json| json.as_string());
    let text = value.as_f64().map(|number| number.to_string()).or(json);
    text.map_or("undefined".into(), |text| text.chars().take(40).collect())
}
