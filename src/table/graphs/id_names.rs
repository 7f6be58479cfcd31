//! Interprets the names of two columns of ids, such as `user_id,friend_id` or `user_id,movie_id`.

use super::normalise_name;
use crate::table::Table;

/// Words for the other party in a relation between two things of one kind.
const RELATION_WORDS: &str = "friend follower followee followed following neighbor neighbour \
                              contact partner peer manager supervisor mentor coauthor referrer \
                              parent child cited citing";
/// Words for those who rate, buy, join or write.
const AGENT_WORDS: &str = "user customer member person author actor student reader visitor";
/// Words for what is rated, bought, joined or written, and for its parts.
const OBJECT_WORDS: &str = "item product movie film book song artist game club group event course \
                            paper article document post order basket tag word term";

/// What the names of two columns of ids say about the things that they identify.
#[derive(Clone, Copy, PartialEq)]
pub enum IdNames {
    /// One kind of thing, as in `user_id,friend_id` or `paper_id,cited_paper_id`.
    SameKind,
    /// Two kinds, as in `user_id,movie_id` or `member,club`.
    DifferentKinds,
    /// Both are ids, but the names do not say more, as in `winner_id,loser_id`.
    Unknown,
}

impl Table {
    /// Returns `None` unless both columns are named like ids or like the things that ids identify.
    pub(super) fn id_names(&self, ends: [usize; 2]) -> Option<IdNames> {
        let is_among = |words: &str, stem: &str| words.split(' ').any(|word| word == stem);
        let is_known = |stem: &str| {
            [RELATION_WORDS, AGENT_WORDS, OBJECT_WORDS].iter().any(|words| is_among(words, stem))
        };
        let stem = |end: usize| {
            let heading = &self.columns()[end].name;
            let name = normalise_name(heading);
            let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let stem = name.strip_suffix("id").unwrap_or(name);
            // The letters must be a word of their own, which they are not in "acid" or "paid".
            let has_id_word = stem.is_empty()
                || ["_id", " id", ".id", "-id", "Id", "ID"].iter().any(|id| heading.contains(id));
            (is_known(stem) || (has_id_word && stem != name)).then(|| stem.to_owned())
        };
        let stems = [stem(ends[0])?, stem(ends[1])?];
        let [first, second] = &stems;
        let has_word = |words| stems.iter().any(|stem| is_among(words, stem));
        let are_related = first == second
            || (!stems.contains(&String::new())
                && (first.ends_with(second) || second.ends_with(first)));
        Some(if are_related || has_word(RELATION_WORDS) {
            IdNames::SameKind
        } else if has_word(OBJECT_WORDS) && stems.iter().all(|stem| is_known(stem)) {
            IdNames::DifferentKinds
        } else {
            IdNames::Unknown
        })
    }
}
