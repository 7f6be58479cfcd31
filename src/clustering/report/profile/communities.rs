//! Completes the profiles of a network's communities.

use super::Profile;
use super::names::shortened;
use crate::clustering::graph::Graph;
use crate::clustering::network::Mixing;

/// A name lists this many of the community's best-connected members.
const NAMED_MEMBERS: usize = 2;

/// Adds the share of edges that stay inside. A community whose attributes give it no name, or the
/// name of another, is named by its best-connected members. `node_names` may be empty.
pub fn describe(profiles: &mut [Profile], graph: &Graph, labels: &[usize], node_names: &[String]) {
    let mixing = Mixing::new(graph, labels, profiles.len());
    let names = Vec::from_iter(profiles.iter().map(|profile| profile.name.clone()));
    let member = |&node: &usize| match node_names.get(node) {
        Some(name) if name.contains(char::is_alphabetic) => shortened(name),
        Some(number) if !number.is_empty() => format!("node {}", shortened(number)),
        _ => format!("node {node}"),
    };
    for (community, profile) in profiles.iter_mut().enumerate() {
        profile.inside = Some(mixing.inside_share(community));
        let members = Vec::from_iter(profile.typical.iter().take(NAMED_MEMBERS).map(member));
        let around = format!("around {}", members.join(" and "));
        if profile.name.is_empty() {
            profile.name = around;
        } else if names.iter().filter(|name| **name == profile.name).count() > 1 {
            profile.name = format!("{}, {around}", profile.name);
        }
    }
}
