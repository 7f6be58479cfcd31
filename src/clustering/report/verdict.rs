//! The verdict, and its wording.

/// Whether the data has groups, and whether these clusters show them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Structure {
    /// The data separates far more easily than shapeless data, and the clusters come back when
    /// the rows are resampled.
    Clear,
    /// There are groups, but they overlap, or the clusters depend on which rows are present.
    Weak,
    /// The data separates no more easily than shapeless data, so the clusters are only slices.
    None,
    /// The options asked for no verdict.
    Unchecked,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Verdict {
    pub structure: Structure,
    /// Why well separated groups are only called weak.
    pub doubt: Option<Doubt>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Doubt {
    /// Some cluster does not come back in resamples.
    Unstable,
    /// Quite different clusters scored almost as well.
    UncertainK,
}

impl Structure {
    /// Orders the verdicts from none to clear.
    pub(crate) fn strength(self) -> u8 {
        match self {
            Self::None | Self::Unchecked => 0,
            Self::Weak => 1,
            Self::Clear => 2,
        }
    }
}

impl Verdict {
    pub const UNCHECKED: Self = Self { structure: Structure::Unchecked, doubt: None };

    /// A clear verdict becomes weak. Any other stays as it is.
    pub fn doubted(self, doubt: Doubt) -> Self {
        match self.structure {
            Structure::Clear => Self { structure: Structure::Weak, doubt: Some(doubt) },
            _ => self,
        }
    }

    /// The verdict on a graph that the user gave.
    pub fn network_sentence(self) -> &'static str {
        match (self.structure, self.doubt) {
            (Structure::Clear, _) => {
                "This network has clear communities: far more edges stay inside them than in a randomly rewired copy."
            }
            (Structure::Weak, None) => {
                "This network has only weak communities: a few more edges stay inside them than in a randomly rewired copy."
            }
            (Structure::Weak, Some(Doubt::UncertainK)) => {
                "This network has communities, but quite different ones fit it almost as well as these."
            }
            (Structure::Weak, Some(Doubt::Unstable)) => {
                "This network has communities, but some of these do not come back when a fifth of the edges is left out."
            }
            (Structure::None, _) => {
                "No communities were found: a random network with the same degrees can be divided about as well."
            }
            (Structure::Unchecked, _) => "It was not checked whether this network has communities.",
        }
    }

    /// The verdict on a table of points.
    pub fn sentence(self) -> &'static str {
        match (self.structure, self.doubt) {
            (Structure::Clear, _) => {
                "This data has clear groups: it comes apart far more easily than shapeless data would."
            }
            (Structure::Weak, None) => {
                "This data has only weak groups: they run into each other, so their borders are uncertain."
            }
            (Structure::Weak, Some(Doubt::Unstable)) => {
                "This data has groups, but some of these clusters do not come back when a fifth of it is left out."
            }
            (Structure::Weak, Some(Doubt::UncertainK)) => {
                "This data has groups, but quite different clusters fit it almost as well as these."
            }
            (Structure::None, _) => {
                "No groups were found: this data looks like one cloud, and these clusters are only slices of it."
            }
            (Structure::Unchecked, _) => "It was not checked whether this data has groups.",
        }
    }
}
