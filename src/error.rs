//! What can go wrong in the solver and in clustering.

use std::fmt::Display;

/// A result whose error is this crate's.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// An error, with a message that gives the value, the rule and the way out.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting or an input breaks a rule.
    #[error("{name} is {value}, but must be {rule}")]
    #[non_exhaustive]
    Invalid {
        /// What is wrong, such as `alpha`.
        name: String,
        /// The value that was given.
        value: String,
        /// The rule that it breaks, and what to try.
        rule: String,
    },
    /// A function of the problem returned NaN or an infinity.
    #[error(
        "the {what} is not finite at iteration {iteration}; check the problem's functions and the scale of its data"
    )]
    #[non_exhaustive]
    NonFinite {
        /// Which quantity it was.
        what: &'static str,
        /// The iteration; 0 is the start.
        iteration: usize,
    },
    /// The caller's progress callback asked to stop.
    #[error("cancelled")]
    Cancelled,
    /// A model was asked of a clustering whose input is no table of points.
    #[error(
        "placing new rows is not offered for {input}, because a new row would have no features to \
         compare; add the new rows to the input, and cluster again"
    )]
    #[non_exhaustive]
    NoPoints {
        /// What was clustered.
        input: &'static str,
    },
    /// A file that was read as a model is something else.
    #[error(
        "the file is not a varsmooth model; give the file that was saved as a model of a clustering"
    )]
    NotAModel,
    /// A model's file was cut short or changed.
    #[error("the model file is damaged: {cause}; copy it again, or save the model again")]
    #[non_exhaustive]
    DamagedModel {
        /// What is wrong with it.
        cause: String,
    },
    /// A model's file comes from a later release.
    #[error(
        "the model file has version {version}, but this release reads only up to version \
         {latest}; update varsmooth"
    )]
    #[non_exhaustive]
    NewerModel {
        /// The file's version.
        version: u64,
        /// The latest version that can be read.
        latest: u64,
    },
    /// A table of new rows could not be read, or lacks a column of the model.
    #[cfg(feature = "table")]
    #[error(transparent)]
    Table(#[from] crate::table::Error),
}

impl Error {
    /// The kind of error, in camelCase. It stays the same when the message's wording changes.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Invalid { .. } => "invalid",
            Self::NonFinite { .. } => "nonFinite",
            Self::Cancelled => "cancelled",
            Self::NoPoints { .. } => "noPoints",
            Self::NotAModel => "notAModel",
            Self::DamagedModel { .. } => "damagedModel",
            Self::NewerModel { .. } => "newerModel",
            #[cfg(feature = "table")]
            Self::Table(error) => error.code(),
        }
    }

    pub(crate) fn invalid(name: impl Display, value: impl Display, rule: impl Display) -> Self {
        Self::Invalid { name: name.to_string(), value: value.to_string(), rule: rule.to_string() }
    }
}

/// Fails unless `value` is finite and the rule `holds`.
pub(crate) fn require(name: &str, value: f64, holds: bool, rule: &str) -> Result<()> {
    if holds && value.is_finite() {
        return Ok(());
    }
    // `Display` would write 1e-300 with all its zeros.
    let plain = value == 0.0 || (1e-6..1e9).contains(&value.abs());
    let shown = if plain { value.to_string() } else { format!("{value:e}") };
    let finite = if holds && !rule.contains("finite") { "finite, and " } else { "" };
    Err(Error::invalid(name, shown, format!("{finite}{rule}")))
}
