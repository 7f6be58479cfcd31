//! Reads the `schema` that pandas writes with `orient="table"`.

use std::collections::BTreeMap;

use super::syntax::Value;
use crate::table::grid::Declared;

/// The columns that the schema declares to be the index or categories, by their names.
pub fn declarations(schema: Value) -> BTreeMap<String, Declared> {
    let categories = schema.list("fields").into_iter().filter_map(|field| {
        field.member("constraints")?.member("enum")?;
        Some((field.member("name")?, Declared::Categories))
    });
    // In other programs' schemas, the primary key may well be made of measurements.
    let is_from_pandas = schema.member("pandas_version").is_some();
    let keys = schema.list("primaryKey").into_iter().filter(|_| is_from_pandas);
    let all = categories.chain(keys.map(|name| (name, Declared::Index)));
    all.map(|(name, declared)| (name.text().into_owned(), declared)).collect()
}
