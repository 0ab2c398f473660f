//! Back-references and conditionals: which are exact, and which need no backtracking.

use std::collections::HashSet;

use super::{CharSet, Look, Node, Reference, RegexError, case::Folding};

/// The most members of a class that is written out, one branch each, in place of its references.
const MAX_BRANCHES: usize = 64;

/// The greatest size that writing out may give a regex.
const MAX_EXPANDED_SIZE: u64 = 2_000;

/// Refuses the references whose meaning would not be exact, and removes every group that it can.
pub(crate) fn resolve(node: &Node) -> Result<Node, RegexError> {
    let node = without_unused_groups(node);
    if !node.has_references() {
        return Ok(node);
    }
    check_scopes(&node, false, &mut Vec::new())?;
    let node = without_unused_groups(&expanded(node.parts(), 1));
    check_folding(&node)?;
    Ok(node)
}

fn without_unused_groups(node: &Node) -> Node {
    fn strip(node: &Node, used: &HashSet<usize>) -> Node {
        match node {
            Node::Group(number, body) if !used.contains(number) => strip(body, used),
            _ => node.map_children(&mut |child| strip(child, used)),
        }
    }
    strip(node, &references(node).map(|reference| reference.group).collect())
}

fn references(node: &Node) -> impl Iterator<Item = &Reference> {
    node.descendants().filter_map(Node::as_reference)
}

fn refusal(reference: &Reference, construct: &str) -> RegexError {
    RegexError { span: reference.span.clone(), message: format!("{construct} is not supported") }
}

/// A group that may be referred to at some point of a regex.
struct Usable {
    number: usize,
    /// Whether it can keep the text of an attempt that failed.
    may_go_stale: bool,
    is_certain: bool,
}

/// Engines differ in what a group holds after they have backed out of a loop, a look-around or an
/// atomic group. A group inside one of those is usable only where it is sure to have just matched.
fn check_scopes(
    node: &Node,
    is_enclosed: bool,
    groups: &mut Vec<Usable>,
) -> Result<(), RegexError> {
    let is_exact = |group: &&Usable| group.is_certain || !group.may_go_stale;
    if let Some(reference) = node.as_reference()
        && !groups.iter().filter(is_exact).any(|group| group.number == reference.group)
    {
        let construct = "a reference to a group that may be left over from an earlier round \
                of a loop, or from a look-around or an atomic group,";
        return Err(refusal(reference, construct));
    }
    if let Node::Look(Look { behind: true, .. }, body) = node
        && let Some(reference) = references(body).next()
    {
        return Err(refusal(reference, "a reference to a group from within a look-behind"));
    }
    let (encloses, may_skip, hides) = match node {
        Node::Alternation(_) | Node::Conditional(..) => (false, true, false),
        Node::Repeat(times, body) => {
            let is_one_group = matches!(&**body, Node::Group(_, inner)
                    if inner.width().min > 0 && !inner.any(&|node| matches!(node, Node::Group(..))));
            (times.is_loop(), times.min == 0, times.is_loop() && !is_one_group)
        }
        Node::Look(look, body) => (true, false, *look != Look::AHEAD || body.has_empty_loop()),
        Node::Atomic(_) => (true, false, false),
        _ => (false, false, false),
    };
    let outer = groups.len();
    for child in node.children() {
        check_scopes(child, is_enclosed || encloses, groups)?;
        groups[outer..].iter_mut().for_each(|group| group.is_certain &= !may_skip);
    }
    if hides {
        groups.truncate(outer);
    }
    if let Node::Group(number, _) = *node {
        groups.push(Usable { number, may_go_stale: is_enclosed, is_certain: true });
    }
    Ok(())
}

/// `parts` with groups of one small class written out, so that `(['"]).*\1` becomes `'.*'|".*"`.
/// `copies` is how many times these parts occur already.
fn expanded(parts: &[Node], copies: u64) -> Node {
    for (index, part) in parts.iter().enumerate() {
        let Node::Group(number, body) = part else { continue };
        let Some(set) = body.as_class() else { continue };
        let rest = Node::concat(parts[index + 1..].iter().cloned());
        let chars: Vec<char> = set.chars().take(MAX_BRANCHES + 1).collect();
        let copies = copies * chars.len() as u64;
        let is_small = (2..=MAX_BRANCHES).contains(&chars.len())
            && rest.size().saturating_mul(copies) <= MAX_EXPANDED_SIZE;
        if is_small && references(&rest).all(|reference| reference.folding.is_none()) {
            let branches = chars.into_iter().map(|c| {
                let text = Node::Class(CharSet::single(c.into()));
                let rest = expanded(substituted(&rest, *number, &text).parts(), copies);
                Node::concat([text, rest])
            });
            let before = parts[..index].iter().cloned();
            return Node::concat(before.chain([Node::alternation(branches)]));
        }
    }
    Node::concat(parts.iter().cloned())
}

/// `node`, given that `group` has matched `text`.
fn substituted(node: &Node, group: usize, text: &Node) -> Node {
    match node {
        Node::Backreference(reference) if reference.group == group => text.clone(),
        Node::Conditional(reference, branches) if reference.group == group => {
            substituted(&branches[0], group, text)
        }
        _ => node.map_children(&mut |child| substituted(child, group, text)),
    }
}

fn backreferences(node: &Node) -> impl Iterator<Item = &Reference> {
    let nodes = node.descendants().filter(|node| matches!(node, Node::Backreference(_)));
    nodes.filter_map(Node::as_reference)
}

/// How the back-references of `node` ignore case. They all do it alike.
pub(crate) fn folding(node: &Node) -> Option<Folding> {
    backreferences(node).find_map(|reference| reference.folding)
}

/// Case is ignored by folding the text before it is matched, which nothing else may notice.
fn check_folding(node: &Node) -> Result<(), RegexError> {
    let Some(folding) = folding(node) else { return Ok(()) };
    let stand_ins = folding.stand_ins();
    let sets: HashSet<_> = node.descendants().filter_map(Node::as_class).collect();
    let is_blind = sets.into_iter().all(|set| {
        stand_ins.iter().all(|&(c, other)| set.contains(c.into()) == set.contains(other.into()))
    });
    let inexact = backreferences(node).find(|it| !is_blind || it.folding != Some(folding));
    let construct = "a back-reference that ignores case, in a regex with a part that does not,";
    inexact.map_or(Ok(()), |reference| Err(refusal(reference, construct)))
}
