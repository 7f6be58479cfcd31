//! Checks an encoder that was read from a file, so that applying it cannot panic.

use serde::Deserialize;

use super::{EncodedColumn, Encoder, Encoding, Imputer, Ranks};

/// The fields of an [`Encoder`] as a file has them.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Unchecked {
    columns: Vec<EncodedColumn>,
    scales: Vec<Ranks>,
    na_values: Vec<String>,
    imputer: Option<Imputer>,
}

impl TryFrom<Unchecked> for Encoder {
    type Error = String;

    fn try_from(stored: Unchecked) -> Result<Self, String> {
        let Unchecked { columns, scales, na_values, imputer } = stored;
        let encoder = Self { columns, scales, na_values, imputer };
        if let Some(column) = encoder.columns.iter().find(|c| !encoder.can_apply(&c.encoding)) {
            return Err(format!("the encoding of the column {:?} is not valid", column.name));
        }
        let width = encoder.width();
        if width == 0 {
            return Err("the encoder gives no features".into());
        }
        if encoder.imputer.as_ref().is_some_and(|imputer| !imputer.has_width(width)) {
            return Err(format!("the rows that fill gaps do not have {width} features"));
        }
        Ok(encoder)
    }
}

impl Encoder {
    /// Whether `encoding` has all the properties on which applying it relies.
    fn can_apply(&self, encoding: &Encoding) -> bool {
        match encoding {
            Encoding::Numbers { medians } => !medians.is_empty(),
            Encoding::Answers { scale, .. } => *scale < self.scales.len(),
            Encoding::OneHot { levels, .. } => levels.is_sorted_by(|a, b| a < b),
            Encoding::Derived { reading, medians } => {
                reading.is_valid() && medians.len() == reading.width()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::table::{ReadOptions, Table};

    fn encoder() -> Encoder {
        let line = |row: usize| {
            format!("{}.5,{},{}\n", row * row, ["a", "b", "c"][row % 3], ["yes", "no"][row % 2])
        };
        let text = format!("size,kind,member\n{}", String::from_iter((0..30).map(line)));
        let features = ["size", "kind", "member"].map(Into::into).into();
        let options = ReadOptions { features, ..ReadOptions::default() };
        Encoder::fit(&Table::read(text.as_bytes(), &options).unwrap()).unwrap()
    }

    #[test]
    fn an_encoder_comes_back_unchanged() {
        let text = serde_json::to_string(&encoder()).unwrap();
        assert_eq!(serde_json::from_str::<Encoder>(&text).unwrap(), encoder());
    }

    #[test]
    fn values_that_contradict_each_other_are_refused() {
        for (path, value, cause) in [
            ("/columns", json!([]), "no features"),
            ("/columns/0/encoding/numbers/medians", json!([]), "\"size\""),
            ("/columns/1/encoding/oneHot/levels", json!(["b", "a", "c"]), "\"kind\""),
            ("/columns/2/encoding/answers/scale", json!(1), "\"member\""),
            ("/imputer/weights", json!([1]), "5 features"),
        ] {
            let mut stored: Value = serde_json::to_value(encoder()).unwrap();
            *stored.pointer_mut(path).unwrap() = value;
            let error = serde_json::from_value::<Encoder>(stored).unwrap_err().to_string();
            assert!(error.contains(cause), "{path}: {error}");
        }
    }
}
