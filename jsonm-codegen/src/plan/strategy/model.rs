//! What a strategy is made of.

use jsonm_parse::pattern::{Kinds, Outline, Tag};

use crate::plan::check::CheckId;

/// How the functions of a check work.
#[derive(Debug)]
pub(crate) struct CheckStrategy {
    pub method: Method,
    /// This and the next also hold for the makers of the types whose own check it is.
    pub inlining: Inlining,
    /// Whether it must make sure that the stack is not used up: a container that can hold itself.
    pub watches_stack: bool,
    pub remembering: Remembering,
    /// Whether it starts by vetting the text.
    pub vets: bool,
}

/// How the makers of a type work.
#[derive(Debug)]
pub(crate) struct MakerStrategy {
    pub method: Method,
    /// Whether they return the value in a box, to keep it off the stack.
    pub is_large: bool,
    /// Whether making it owned can lead back to a type that holds it.
    pub is_deep: bool,
    /// Whether it is kept off the stack while its deep parts are made owned.
    pub is_owned_in_boxes: bool,
    pub text_storage: Storage,
    pub value_storage: Storage,
    /// Whether they keep which values the application has refused, lest it be asked again.
    pub remembers_refusals: bool,
    /// Whether a text is vetted before its form is read.
    pub vets: bool,
    /// The same for each of the type's layers.
    pub vets_for_layer: Vec<bool>,
}

/// How a value is gone through.
#[derive(Debug)]
pub(crate) enum Method {
    /// The form leaves no choice.
    Plain,
    /// A number is looked up among these, which are in order. With `by_value`, `1.0` counts as `1`.
    Integers { listed: Vec<i128>, by_value: bool },
    /// An array is read in one pass.
    Elements(ElementLoop),
    /// An array is run through an automaton. This tells its entries apart.
    Automaton(Vec<Rival>),
    /// An object is read member by member.
    Object(ObjectPlan),
    /// The value is routed to a branch.
    Union(UnionPlan),
}

impl Method {
    /// The plan of an object, a struct or a map.
    pub fn object(&self) -> &ObjectPlan {
        let Self::Object(plan) = self else { unreachable!("every object has a plan") };
        plan
    }

    /// The plan of a union or an enum.
    pub fn union(&self) -> &UnionPlan {
        let Self::Union(plan) = self else { unreachable!("every union has a plan") };
        plan
    }
}

/// What a generated function asks of the optimizer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Inlining {
    Unasked,
    /// `#[inline]`, which also means that a function which nobody calls is not compiled.
    Hinted,
    /// In optimized builds.
    Forced,
}

/// When a check's outcome for a value is kept, lest the work grow exponentially.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Remembering {
    Never,
    /// Once the value lies deep, for a check that can reach itself.
    IfDeep,
    Always,
}

/// Where the parts of a struct, a tuple or a list wait until all have been made.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storage {
    /// In variables that are assigned to.
    Loose,
    /// The same, from a closure that is not inlined. That keeps them in memory: as separate values,
    /// each live at every exit, they take rustc quadratic time or worse.
    Apart,
    /// In variables that the runtime fills, which makes the shortest code.
    Filled,
    /// In one box that the runtime fills, which makes the smallest frame.
    Boxed,
}

#[derive(Debug, Clone)]
pub(crate) struct ObjectPlan {
    pub text: TextLoop,
    pub value: ValueLoop,
    pub others: Others,
}

/// The pass over the elements of a `Value`.
#[derive(Debug, Clone, Copy)]
pub(crate) enum ElementLoop {
    /// Each entry has its index.
    ByIndex,
    /// One entry takes every element.
    Alike,
    /// This many entries have their index, and the last takes the rest, as with `prefixItems`.
    Prefix(usize),
    /// The runtime finds the run of each entry.
    Runs,
}

/// The pass over the members in a text.
#[derive(Debug, Clone)]
pub(crate) enum TextLoop {
    /// One test takes every member, so no key is looked up.
    AnyKeys,
    /// Keys mostly come in the pattern's order. So the text is first compared with the keys that
    /// may come next, and a key is looked up only if that fails. Members are given by their number.
    Expecting {
        first: Vec<usize>,
        /// Each member that may be there, with those that are expected after it.
        members: Vec<(usize, Vec<usize>)>,
    },
    /// Most keys are optional, so none is likely to be next. Each is looked up.
    LookingUp,
    /// The runtime looks each key up in a table.
    Table,
}

/// The pass over the members of a `Value`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ValueLoop {
    /// One test takes every member.
    AnyKeys,
    /// Each key of the map is looked up among the pattern's.
    Iterate,
    /// The map is asked for each key of the pattern.
    LookUp,
    /// Whichever of the two suits the kind and the size of the map in hand.
    Either,
    Table,
}

/// What becomes of a key that no field has and no regex takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Others {
    Refused,
    /// Its value is passed unread.
    Skipped,
    /// The last rule takes it.
    Ruled,
}

/// How a union finds its branch.
#[derive(Debug, Clone)]
pub(crate) struct UnionPlan {
    /// Routes name these by their index.
    pub branches: Vec<CheckId>,
    /// A route for each type that some branch may accept.
    pub arms: Vec<(Kinds, Route)>,
}

#[derive(Debug, Clone)]
pub(crate) enum Route {
    /// No other branch could match.
    Only(usize),
    /// The value under `key` leads on.
    Tagged { key: String, expected: String, arms: Vec<(Vec<Tag>, Route)> },
    /// The value is looked up among literals, each of which is a branch. With `by_value`, `1.0`
    /// counts as `1`.
    Listed { literals: Vec<(Tag, usize)>, by_value: bool, otherwise: Option<Box<Route>> },
    /// The first branch whose check passes.
    Try(Trial),
    /// The first branch whose maker succeeds. Testing one would build its value, only to drop it.
    FirstMade(Trial),
}

/// Branches that are tried in turn.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Trial {
    pub branches: Vec<usize>,
    /// One for each of `branches`.
    pub rivals: Vec<Rival>,
    pub expected: String,
    pub is_exclusive: bool,
    pub vetting: Vetting,
    pub shared_tag: Option<SharedTag>,
}

/// When a text is searched for repeated keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Vetting {
    Never,
    First,
    /// Before the second branch is tried. The patterns of the first release refuse more than that.
    OnFailure,
}

/// A key that is a tag of several of a [`Trial`]'s branches, which are given by their place in it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct SharedTag {
    pub key: String,
    pub expected: String,
    /// Some of its values, and the branches that list them.
    pub listing: Vec<(Vec<Tag>, Vec<usize>)>,
    /// The branches that list no values.
    pub unlisted: Vec<usize>,
    /// The branches that may take an object without the key.
    pub without_key: Vec<usize>,
}

/// As the IR's [`Rival`](jsonm_parse::pattern::Rival).
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Rival {
    pub check: CheckId,
    pub outline: Outline,
    pub probes: Vec<(Option<usize>, CheckId, Outline)>,
}
