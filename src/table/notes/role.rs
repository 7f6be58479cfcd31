//! Notes on the columns' roles, which say nothing of a table that holds a graph.

use std::fmt::{self, Display, Formatter};

use crate::table::wording::{columns, count, numbered, quoted, series};

/// A guessed role, or a doubt about a feature. `place` is what the file calls a row's position.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum RoleNote {
    Useless {
        names: Vec<String>,
        reason: &'static str,
    },
    SetAside {
        names: Vec<String>,
        reason: &'static str,
    },
    Classes {
        names: Vec<String>,
        reason: &'static str,
    },
    PerhapsClasses {
        names: Vec<String>,
        reason: &'static str,
    },
    Categories {
        names: Vec<String>,
    },
    Describing {
        names: Vec<String>,
    },
    YesOrNo {
        names: Vec<String>,
    },
    Ranks {
        names: Vec<String>,
        example: String,
        rank: usize,
    },
    Strays {
        name: String,
        holds: &'static str,
        example: String,
        place: &'static str,
        lines: Vec<usize>,
    },
    MoreStrays {
        names: Vec<String>,
    },
    PerhapsCodes {
        names: Vec<String>,
    },
    PerhapsIds {
        names: Vec<String>,
    },
    Vectors {
        names: Vec<String>,
        features: usize,
    },
    GapCodes {
        names: Vec<String>,
        codes: Vec<String>,
    },
    Wide {
        features: usize,
        rows: usize,
    },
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
            Self::PerhapsClasses { names, reason } => write!(
                f,
                "{} may hold classes, so it is only compared with the clusters: {reason}; you can \
                 change the role (--labels, --include or --ignore)",
                columns(names)
            ),
            Self::Categories { names } => write!(
                f,
                "took {} for categories, with one 0/1 feature for each value and for gaps, since \
                 at most half of the columns are measurements; you can change the role (--ignore \
                 or --labels)",
                columns(names)
            ),
            Self::Describing { names } => write!(
                f,
                "the categories in {} only describe the clusters, since most columns are numbers; \
                 to cluster on them too, change the role to feature (--include)",
                columns(names)
            ),
            Self::YesOrNo { names } => write!(
                f,
                "read {} as 1 for yes or true and 0 for no or false; you can change the role \
                 (--ignore or --labels)",
                columns(names)
            ),
            Self::Ranks { names, example, rank } => write!(
                f,
                "read the ordered answers in {} as ranks from 1, such as {rank} for {}; you can \
                 change the role (--ignore, --labels or --one-hot)",
                columns(names),
                quoted(example)
            ),
            Self::Strays { name, holds, example, place, lines } => write!(
                f,
                "{} holds {holds}, but {}{} on {}, which counts as a gap",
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
            Self::PerhapsIds { names } => write!(
                f,
                "the numbers in {} look like ids, row numbers or codes, but are clustered on; if \
                 they measure nothing, change the role (--id or --ignore)",
                columns(names)
            ),
            Self::Vectors { names, features } => write!(
                f,
                "read the lists of numbers in {} as {}; you can change the role (--ignore)",
                columns(names),
                count(*features, "feature")
            ),
            Self::GapCodes { names, codes } => write!(
                f,
                "an extreme such as {} in {} counts as a number; if it marks a gap, add it to the \
                 gap values (--na-values {})",
                series(codes.iter().cloned()),
                columns(names),
                codes.join(",")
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

impl super::Describe for RoleNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn columns(&self) -> Vec<String> {
        match self {
            Self::Useless { names, .. }
            | Self::SetAside { names, .. }
            | Self::Classes { names, .. }
            | Self::PerhapsClasses { names, .. }
            | Self::Categories { names, .. }
            | Self::Describing { names, .. }
            | Self::YesOrNo { names, .. }
            | Self::Ranks { names, .. }
            | Self::MoreStrays { names, .. }
            | Self::PerhapsCodes { names, .. }
            | Self::PerhapsIds { names, .. }
            | Self::Vectors { names, .. }
            | Self::GapCodes { names, .. } => names.clone(),
            Self::Strays { name, .. } => vec![name.clone()],
            _ => Vec::new(),
        }
    }
}
