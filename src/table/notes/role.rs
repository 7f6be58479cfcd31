//! Notes on the columns' roles, which say nothing of a table that holds a graph.

use std::fmt::{self, Display, Formatter};

use crate::table::wording::{columns, count, numbered, quoted};

/// A guessed role, or a doubt about a feature. `place` is what the file calls a row's position.
pub enum RoleNote {
    Useless { names: Vec<String>, reason: &'static str },
    SetAside { names: Vec<String>, reason: &'static str },
    Classes { names: Vec<String>, reason: &'static str },
    Strays { name: String, example: String, place: &'static str, lines: Vec<usize> },
    MoreStrays { names: Vec<String> },
    PerhapsCodes { names: Vec<String> },
    Placeholders { names: Vec<String> },
    Wide { features: usize, rows: usize },
}

impl Display for RoleNote {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Useless { names, reason } => write!(f, "set aside {}: {reason}", columns(names)),
            Self::SetAside { names, reason } => write!(
                f,
                "set aside {}: {reason}; you can change the role (--include)",
                columns(names)
            ),
            Self::Classes { names, reason } => write!(
                f,
                "took {} for the true classes, used for scores only: {reason}; you can change the \
                 role (--include or --ignore)",
                columns(names)
            ),
            Self::Strays { name, example, place, lines } => write!(
                f,
                "{} holds numbers, but {}{} on {}, which counts as a gap",
                columns(&[name]),
                if lines.len() > 1 { "text such as " } else { "" },
                quoted(example),
                numbered(place, lines)
            ),
            Self::MoreStrays { names } => {
                write!(f, "stray text also counts as gaps in {}", columns(names))
            }
            Self::PerhapsCodes { names } => write!(
                f,
                "the few whole numbers in {} count as measurements; if they are codes, change the \
                 role (--ignore, --labels or --one-hot)",
                columns(names)
            ),
            Self::Placeholders { names } => write!(
                f,
                "an extreme such as -999 in {} counts as a number; if it marks a gap, replace it \
                 by NA",
                columns(names)
            ),
            Self::Wide { features, rows } => write!(
                f,
                "there are {} but only {}; if the samples are the columns, transpose the table \
                 (--transpose)",
                count(*features, "feature"),
                count(*rows, "row")
            ),
        }
    }
}
