//! The words in which people answer, in order.

/// Steps are parted by `<`, and the spellings of one step by `|`. Each language stands alone, since
/// a column of n, y and f holds codes.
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

/// Opposites, which stand for `-` and `+` in the scales below.
const POLES: [[&str; 2]; 7] = [
    ["disagree", "agree"],
    ["dissatisfied", "satisfied"],
    ["unsatisfied", "satisfied"],
    ["unlikely", "likely"],
    ["unimportant", "important"],
    ["unhappy", "happy"],
    ["difficult", "easy"],
];

macro_rules! between_poles {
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

const BETWEEN_POLES: [&str; 5] = [
    between_poles!("-", "+"),
    between_poles!("somewhat -|slightly -", "somewhat +|slightly +"),
    between_poles!("- < somewhat -|slightly -", "somewhat +|slightly + < +"),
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

#[derive(Clone, Copy)]
pub struct Scale {
    pub kind: Answers,
    steps: &'static str,
    poles: Option<[&'static str; 2]>,
}

impl Scale {
    /// Of the scales that share words, the more usual comes first.
    pub fn all() -> impl Iterator<Item = Self> {
        let listed = |kind| move |steps| Self { kind, steps, poles: None };
        let between = |poles| {
            BETWEEN_POLES.map(|steps| Self { kind: Answers::Ordered, steps, poles: Some(poles) })
        };
        (YES_OR_NO.into_iter().map(listed(Answers::YesOrNo)))
            .chain(ORDERED.into_iter().map(listed(Answers::Ordered)))
            .chain(POLES.into_iter().flat_map(between))
    }

    /// 0 or 1 for no or yes, and otherwise the rank from 1. `answer` is in lower case, with single
    /// spaces between its words.
    pub fn number(self, answer: &str) -> Option<u8> {
        let spelled = |word| match (word, self.poles) {
            ("-", Some([pole, _])) | ("+", Some([_, pole])) => pole,
            _ => word,
        };
        let is_answer =
            |spelling: &'static str| spelling.split(' ').map(spelled).eq(answer.split(' '));
        let step = self.steps.split('<').position(|step| step.trim().split('|').any(is_answer))?;
        Some(step as u8 + u8::from(self.kind == Answers::Ordered))
    }
}
