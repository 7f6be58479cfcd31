//! The words that carry grammar and no subject, in a few languages.

use std::collections::HashSet;

const LANGUAGES: [&str; 4] = [
    "a about after again all also am an and any are aren't as at be because been before being both \
     but by can can't cannot could couldn't did didn't do does doesn't doing don't each even ever \
     for from get gets got had hadn't has hasn't have haven't having he her here hers him his how \
     however i i'd i'll i'm i've if in into is isn't it its just let may me might more most much \
     must my myself no nor not now of on once only onto or other our ours out own please quite \
     rather really same shall she should shouldn't since so some still such than that the their \
     theirs them then there these they they're they've this those though through to too until up \
     upon us very was wasn't we we're we've were weren't what when where whether which while who \
     whom whose why will with won't would wouldn't yet you you're you've your yours",
    "aber alle als also am an auch auf aus bei bin bis bitte da dann das dass dem den denn der des \
     die diese dieser dieses doch du durch ein eine einem einen einer eines er es für gibt habe \
     haben hat hatte ich ihr ihre im in ist ja kann kein keine man mehr mein meine mich mir mit \
     nach nicht noch nur ob oder schon sehr sein seine sich sie sind so um und uns unser vom von \
     vor war waren was weil wenn werden wie wieder wir wird wurde zu zum zur über",
    "à a ai au aussi aux avec avez avoir avons c'est ce ces cet cette comme dans de des donc du \
     elle elles en encore est et été étaient était être eu il ils j'ai je la le les leur lui ma \
     mais me mes moi mon ne nos notre nous on ont ou où par pas plus pour qu'il que qui sa sans se \
     ses si son sont suis sur ta te tous tout très tu un une vos votre vous y",
    "a al algo como con cuando de del desde donde el él ella ellos en era es esa ese eso esta está \
     están este esto fue ha han hasta hay he la las le les lo los más me mi mis mucho muy ni no nos \
     nuestro o para pero por porque que qué se ser si sí sin sobre son su sus también te tengo \
     tiene todo tu un una unos y ya yo",
];

/// The stop words of the language whose list matches the text most often. The lists are not merged,
/// because one language's "die" or "son" is a noun in another. `count` is a word's frequency.
pub fn of_likeliest_language(count: impl Fn(&str) -> usize) -> HashSet<&'static str> {
    let matches = |words: &&str| words.split(' ').map(&count).sum::<usize>();
    LANGUAGES.into_iter().rev().max_by_key(matches).unwrap_or_default().split(' ').collect()
}
