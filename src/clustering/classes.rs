//! The true classes of the rows. They are used for scores and nothing else.

use std::collections::HashMap;

use crate::{Error, Result};

#[derive(Clone, Debug)]
pub struct Classes {
    /// The distinct classes, in order of first appearance.
    pub names: Vec<String>,
    /// The position in `names` of each row's class, where it is known.
    pub codes: Vec<Option<usize>>,
}

impl Classes {
    /// Takes one label for each of the `rows`, and returns `None` if no row has a class.
    pub fn new<S: AsRef<str>>(
        labels: impl IntoIterator<Item = Option<S>>,
        rows: usize,
    ) -> Result<Option<Self>> {
        let (mut names, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |name: S| {
            numbers.get(name.as_ref()).copied().unwrap_or_else(|| {
                numbers.insert(name.as_ref().to_owned(), names.len());
                names.push(name.as_ref().to_owned());
                names.len() - 1
            })
        };
        let codes: Vec<_> = labels.into_iter().map(|label| label.map(&mut number)).collect();
        if codes.len() != rows {
            let rule = format!("the number of rows, {rows}");
            return Err(Error::invalid("the number of labels", codes.len(), rule));
        }
        Ok((!names.is_empty()).then_some(Self { names, codes }))
    }
}
