//! Why some lines of a file are not rows of its table.

use std::fmt::{self, Display, Formatter};

/// The reason for skipping lines. Its text completes a note that starts "skipped line 3".
#[derive(Clone, Copy, PartialEq)]
pub enum Skipped {
    Above,
    Annotation,
    Declarations,
    NotSamples,
    Comments,
    RepeatedHeader,
    Totals,
    Below,
    Outside,
}

impl Display for Skipped {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Above => "above the table",
            Self::Annotation => "as annotation of the columns",
            Self::Declarations => "as declarations of the columns' types and roles",
            Self::NotSamples => "as annotation rather than samples",
            Self::Comments => "as comments",
            Self::RepeatedHeader => "as a repeat of the header",
            Self::Totals => "as totals",
            Self::Below => "below the table",
            Self::Outside => "outside the table",
        })
    }
}
