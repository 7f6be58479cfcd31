//! The known scales of survey answers: yes or no in several languages, and ordered (Likert) scales.
//!
//! A scale is written as one string. `<` separates its points, from lowest to highest, and `|`
//! separates the spellings of one point.

/// Each language has a scale of its own, so that a column that mixes them, such as n, y and f, is
/// read as category codes.
const YES_OR_NO: [&str; 15] = [
    "no|n < yes|y",
    "false|f < true|t",
    "nein|nee|nej|nei < ja",
    "falsch < wahr",
    "non < oui",
    "faux < vrai",
    "no < sí|sì|si",
    "falso < verdadero|verdadeiro|vero",
    "não|nao < sim",
    "nie < tak",
    "нет < да",
    "ложь < истина",
    "否 < 是",
    "いいえ < はい",
    "아니요|아니오 < 예|네",
];

/// Scales of frequency, quality, level and intensity. Scales with the same words differ in which
/// words share a point.
const ORDERED: [&str; 12] = [
    "never < rarely|seldom|hardly ever < sometimes|occasionally \
     < often|frequently|usually|most of the time < always|almost always|very often|all the time",
    "never < rarely|seldom < sometimes|occasionally < often|frequently \
     < very often|usually|almost always < always",
    "never < sometimes < about half the time < most of the time < always",
    "never < yearly < monthly < weekly < daily",
    "very poor|very bad|terrible < poor|bad < fair|average|ok|okay|neutral|acceptable < good \
     < very good|excellent",
    "poor|bad < fair|average < good < very good < excellent",
    "very poor|very bad < poor|bad < fair|average < good < very good < excellent",
    "low < medium|med|mid|middle|moderate|average|normal < high",
    "very low|vlow < low < medium|med|mid|middle|moderate|average|normal < high < very high|vhigh",
    "none < low < medium|moderate < high",
    "none < mild < moderate < severe",
    "not at all < slightly|a little < moderately|somewhat < very|very much|quite a bit < extremely",
];

/// Pairs of opposite words. Each pair is substituted for `-` and `+` in each of the
/// [`SCALE_TEMPLATES`].
const OPPOSITES: [[&str; 2]; 7] = [
    ["disagree", "agree"],
    ["dissatisfied", "satisfied"],
    ["unsatisfied", "satisfied"],
    ["unlikely", "likely"],
    ["unimportant", "important"],
    ["unhappy", "happy"],
    ["difficult", "easy"],
];

/// Builds a symmetric template, such as "strongly disagree" to "strongly agree", from the points
/// just below and just above the neutral one.
macro_rules! symmetric_template {
    ($below:literal, $above:literal) => {
        concat!(
            "strongly -|- strongly|very -|extremely -|completely -|totally - < ",
            $below,
            " < neutral|undecided|neither|neither + nor -|neither - nor +|neither + or - < ",
            $above,
            " < strongly +|+ strongly|very +|extremely +|completely +|totally +"
        )
    };
}

/// Scales in which `-` and `+` stand for the two words of a pair of [`OPPOSITES`].
const SCALE_TEMPLATES: [&str; 5] = [
    symmetric_template!("-", "+"),
    symmetric_template!("somewhat -|slightly -", "somewhat +|slightly +"),
    symmetric_template!("- < somewhat -|slightly -", "somewhat +|slightly + < +"),
    "not at all +|not + at all|not + < slightly +|not so +|not very + < moderately +|somewhat + \
     < very + < extremely +",
    "not at all +|not + at all|not + < slightly + < moderately +|somewhat + < + < very +",
];

/// What kind of answers a column holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Answers {
    YesOrNo,
    Ordered,
}

/// One scale of answers.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scale {
    pub kind: Answers,
    /// The points of the scale, in the notation that this module's header describes.
    points: &'static str,
    /// The words for `-` and `+`, if `points` is a template.
    opposites: Option<[&'static str; 2]>,
}

impl Scale {
    /// All known scales. Among scales that share words, the more common one comes first.
    pub fn all() -> impl Iterator<Item = Self> {
        let listed = |kind| move |points| Self { kind, points, opposites: None };
        let from_templates = |opposites| {
            SCALE_TEMPLATES.map(|points| Self {
                kind: Answers::Ordered,
                points,
                opposites: Some(opposites),
            })
        };
        (YES_OR_NO.into_iter().map(listed(Answers::YesOrNo)))
            .chain(ORDERED.into_iter().map(listed(Answers::Ordered)))
            .chain(OPPOSITES.into_iter().flat_map(from_templates))
    }

    /// The number for an answer: 0 for no, 1 for yes, or the rank from 1 on an ordered scale.
    /// Returns `None` if the answer is not on this scale. `answer` must be in lower case, with
    /// single spaces between its words.
    pub fn number(self, answer: &str) -> Option<u8> {
        let is_answer = |spelling: &'static str| self.words(spelling).eq(answer.split(' '));
        let point =
            self.points.split('<').position(|point| point.trim().split('|').any(is_answer))?;
        Some(point as u8 + u8::from(self.kind == Answers::Ordered))
    }

    /// Every spelling of every point, with its [`number`](Self::number).
    pub fn ranks(self) -> Vec<(String, u8)> {
        let mut ranks = Vec::new();
        for (rank, point) in (u8::from(self.kind == Answers::Ordered)..).zip(self.points.split('<'))
        {
            for spelling in point.trim().split('|') {
                ranks.push((Vec::from_iter(self.words(spelling)).join(" "), rank));
            }
        }
        ranks
    }

    /// The words of one spelling, with the scale's opposites in place of `-` and `+`.
    fn words(self, spelling: &'static str) -> impl Iterator<Item = &'static str> {
        spelling.split(' ').map(move |word| match (word, self.opposites) {
            ("-", Some([opposite, _])) | ("+", Some([_, opposite])) => opposite,
            _ => word,
        })
    }
}
