//! Which branch to blame, where the code gives no outlines of its branches. It is guessed from where
//! each one failed.

use crate::{
    error::{ErrorKind, Fault, Step, Stop},
    json::Kind,
    pattern::{Mode, Outcome, Side},
};

/// A fault, and how many levels below the tested value it is.
type Failure = (Fault, u32);

/// Checks that one of `branches` takes `node`.
pub(super) fn any_branch<'a, S: Side<'a>>(
    side: &mut S,
    node: S::Node,
    branches: &[S::Test],
    expected: &'static str,
) -> Step {
    let (is_array, mut best, mut has_inner_fault) =
        (side.kind_of(node) == Kind::Array, None, false);
    for &branch in branches {
        let failure = match attempt(side, node, branch)? {
            Err(failure) => failure,
            passed => return side.adopt(passed),
        };
        has_inner_fault |= failure.1 > 0;
        if best.is_none_or(|(_, best)| says_more(failure, best, is_array)) {
            best = Some((branch, failure));
        }
    }
    // Otherwise all that is known is that the value as a whole fits none.
    match best.filter(|(_, (fault, _))| has_inner_fault || fault.kind != ErrorKind::Mismatch) {
        Some((branch, _)) if side.state().mode == Mode::AllFaults => side.run(node, branch),
        Some((_, failure)) => side.adopt(Err(failure)),
        None => side.refuse_node(node, expected),
    }
}

/// Refuses `element`, which none of the `asked` entries of an array takes.
pub(super) fn blame_entries<'a, S: Side<'a>>(
    side: &mut S,
    element: S::Node,
    entries: &[S::Test],
    asked: &[usize],
) -> Step {
    let mut best = None;
    for &entry in asked {
        let failure = attempt(side, element, entries[entry])?.err();
        best = failure.filter(|&it| best.is_none_or(|best| says_more(it, best, false))).or(best);
    }
    best.map_or(Ok(()), |failure| side.adopt(Err(failure)))
}

/// As [`Side::attempt`], and tells how far down a fault is.
fn attempt<'a, S: Side<'a>>(side: &mut S, node: S::Node, test: S::Test) -> Step<Outcome> {
    let (home, mode) = (side.cursor(), std::mem::replace(&mut side.state().mode, Mode::Answer));
    let step = side.run(node, test);
    let outcome = side.outcome(&step, home.1);
    side.state().mode = mode;
    side.go_to(home);
    if outcome.is_err_and(|(fault, _)| fault.is_fatal()) { Err(Stop(())) } else { Ok(outcome) }
}

/// Whether `new` says more for its branch than `old` does for its own. `is_array` tells whether the
/// branches are all for an array, as the value is.
fn says_more(new: Failure, old: Failure, is_array: bool) -> bool {
    // `["move", 1]` is more likely a `["move", int, int]` that is too short than a `["say", int]`
    // with the wrong word. So a fault of the whole array outranks a wrong literal.
    let rank = |failure| match fit(failure) {
        0 if is_array => 2,
        fit => fit,
    };
    // Later elements have higher places, in a text and in memory.
    if is_array && (new.1, old.1) == (1, 1) && new.0.place != old.0.place {
        return new.0.place > old.0.place;
    }
    rank(new) > rank(old)
}

/// How likely it is that the author meant the branch that failed this way.
///
/// The deeper the better. Within one object, a wrong fixed value says least for a branch, then an
/// unknown key, then a missing one, and a known key with a wrong value says most.
fn fit((fault, levels): Failure) -> u32 {
    let (ahead, behind) = match fault.kind {
        ErrorKind::MissingKey if fault.of_tag => (1, 0),
        ErrorKind::MissingKey => (3, 0),
        ErrorKind::UnexpectedKey => (0, 2),
        _ if fault.of_tag => (0, 1),
        _ if fault.literal => (0, 3),
        _ => (0, 0),
    };
    (4 * levels + ahead).saturating_sub(behind)
}
