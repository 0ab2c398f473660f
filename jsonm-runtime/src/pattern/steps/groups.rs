//! Objects in which a member may fit several groups.

use serde_json::Value;

use crate::{
    error::{Fault, Step},
    json::Kind,
    pattern::{
        Check, Checker, Reader, Scan, Side,
        shape::{Group, Members},
    },
};

/// Whether the group with this index accepts the member with this key, whose value is at the cursor.
pub type ScanMember = fn(&mut Reader<'_, '_>, usize, &str) -> Step<bool>;

/// Whether the group with this index accepts the member with this key and value.
pub type CheckMember = fn(&mut Checker<'_>, usize, &str, &Value) -> Step<bool>;

impl Reader<'_, '_> {
    /// Passes a vetted object whose members can be shared out among `groups`.
    pub fn grouped(
        &mut self,
        groups: &[Group],
        accepts: ScanMember,
        expected: &'static str,
    ) -> Step {
        share_out(self, self.cursor(), groups, |r, group, key, _| accepts(r, group, key), expected)
    }

    /// As [`Reader::passes`], for the value of a member within [`Reader::grouped`].
    pub fn member_passes(&mut self, scan: Scan) -> Step<bool> {
        member_passes(self, self.cursor(), scan)
    }
}

impl Checker<'_> {
    /// Checks for an object whose members can be shared out among `groups`.
    pub fn grouped(
        &mut self,
        value: &Value,
        groups: &[Group],
        accepts: CheckMember,
        expected: &'static str,
    ) -> Step {
        share_out(self, value, groups, accepts, expected)
    }

    /// As [`Checker::passes`], for the value of a member within [`Checker::grouped`].
    pub fn member_passes(&mut self, value: &Value, check: Check) -> Step<bool> {
        member_passes(self, value, check)
    }
}

fn member_passes<'a, S: Side<'a>>(side: &mut S, member: S::Node, test: S::Test) -> Step<bool> {
    let (fault, earlier) = (side.state().fault, side.state().notes().last_refusal);
    let passes = side.node_passes(member, test)?;
    // Even a test that passes may leave a fault, of a branch that it tried.
    side.state().fault = fault;
    side.state().notes().last_refusal = if passes { earlier } else { Some(test) };
    Ok(passes)
}

#[inline]
fn share_out<'a, S: Side<'a>>(
    side: &mut S,
    object: S::Node,
    groups: &[Group],
    accepts: impl Fn(&mut S, usize, &str, S::Node) -> Step<bool>,
    expected: &'static str,
) -> Step {
    if side.kind_of(object) != Kind::Object {
        return side.refuse_node(object, expected);
    }
    let (mut members, mut are_all_taken) = (Members::new(groups), true);
    side.each_child(object, |side, key, member| {
        let (key, stray) = (key.unwrap_or_default(), Fault::stray(side.place_of(member)));
        // A test that does not go through `member_passes` puts its own fault in place of this.
        (side.state().fault, side.state().notes().last_refusal) = (stray, None);
        if members.add(&key, |group| accepts(side, group, &key, member))? {
            return Ok(());
        }
        are_all_taken = false;
        match (side.state().fault, side.state().notes().last_refusal) {
            (_, Some(test)) if side.state().mode.explains() => side.run(member, test),
            (_, Some(_)) => side.refuse(stray),
            (fault, None) => side.refuse(fault),
        }
    })?;
    let misfit = members.misfit(side.place_of(object)).filter(|_| are_all_taken);
    misfit.map_or(Ok(()), |fault| side.refuse(fault))
}
