//! Rewrites a program into its simplest form.
//!
//! The nodes of a schema mirror its keywords. Here they become what a person would have written:
//! `allOf` turns into one flat object, and a `oneOf` whose branches cannot overlap into an `Or`.
//! The nodes of a pattern decide its types, so they stay, and only `written` looks at them.
//!
//! A node is *normal* once it and its operands are simplified. What lies inside an array or an
//! object waits on a work list, so recursion is bounded by the limit on chains.
//!
//! All merging draws on a budget in proportion to the program. When that is spent, parts are
//! joined by `And` as they are, which is slower to check and gives the same answers.

mod array;
mod assume;
mod distribute;
mod meet;
mod named;
mod object;
mod readings;
mod rewire;
mod scalar;
mod unclaimed;
mod unclaimed_errors;
mod union;
mod widen;
mod written;

use std::{collections::HashMap, rc::Rc};

use indexmap::IndexSet;

use crate::{
    analysis::{Answer, Memo, Survey},
    ir::{Kinds, Node, NodeId, Program},
};

/// The budget, in members and branches copied or compared: this much, and more for each node.
const BASE_BUDGET: usize = 200_000;
const BUDGET_PER_NODE: usize = 24;
/// How many levels of conditional properties get the keys that their own checks name.
const MAX_NAMING_ROUNDS: usize = 6;

/// If no types are wanted, so many fields of wide bases are copied, and further ones are not.
const MAX_COPIED_WITHOUT_TYPES: usize = 8_000;

/// What becomes of an object that many others extend.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bases {
    /// Each gets its fields, so that its type is one flat struct.
    Copied,
    /// Past a limit, each is checked beside it.
    Shared,
}

/// Simplifies the defs of schemas, and records [`Program::merged`] for patterns.
pub(crate) fn simplify(program: &mut Program, bases: Bases) {
    simplify_schemas(program, bases);
    written::record_merged(&mut Simplifier::new(program, Node::And));
    // These add nothing to the types, and merging must not see them.
    widen::pay_owed(program);
    unclaimed_errors::spare_claimed(program);
}

/// Simplifies the defs of schemas. It may add defs, and does no harm if it is run again.
pub(crate) fn simplify_schemas(program: &mut Program, bases: Bases) {
    let bodies: Vec<_> = program.schema_defs().rev().map(|(_, def)| def.body).collect();
    if bodies.is_empty() {
        return;
    }
    let mut simplifier = Simplifier::new(program, Node::All);
    simplifier.copies_left = (bases == Bases::Shared).then_some(MAX_COPIED_WITHOUT_TYPES);
    simplifier.walk(&bodies, Node::children);
    // Last of all, so that no merge copies them, structs get the keys that their checks name.
    // The types of those keys may have checks of their own, which the next round finds.
    let mut named = HashMap::new();
    let is_copying = simplifier.copies_left != Some(0);
    for _ in (0..MAX_NAMING_ROUNDS).filter(|_| is_copying) {
        let known = named.len();
        for node in simplifier.walk(&bodies, Node::typed_children) {
            if let Node::And(parts) = &simplifier.program[node]
                && !named.contains_key(&node)
            {
                let parts = parts.clone();
                named.insert(node, Node::And(parts.clone()));
                simplifier.current = node;
                let finished = simplifier.finished(&parts);
                simplifier.program.replace(node, finished);
            }
        }
        if named.len() == known {
            break;
        }
    }
    let used = simplifier.walk(&bodies, Node::children);
    widen::note_owed(&mut simplifier, &used, named);
    rewire::rewire(simplifier.program, &simplifier.normals, &used);
}

struct Simplifier<'p> {
    program: &'p mut Program,
    /// What joins the values of a key that two objects name: `All` in schemas, `And` in patterns.
    join: fn(Vec<NodeId>) -> Node,
    /// The node whose origin new nodes get.
    current: NodeId,
    budget: usize,
    /// Proofs have a budget of their own, so that hard ones do not keep objects from merging.
    memo: Rc<Memo>,
    /// What each node became.
    normals: HashMap<NodeId, NodeId>,
    assumed: HashMap<(NodeId, Kinds), NodeId>,
    meets: HashMap<Vec<NodeId>, NodeId>,
    joins: HashMap<Vec<NodeId>, NodeId>,
    /// For each node that stands for a branch of a `oneOf`, that branch as it was written.
    written_branches: HashMap<NodeId, NodeId>,
    /// How many more fields of wide bases may be copied, if there is a limit.
    copies_left: Option<usize>,
}

impl<'p> Simplifier<'p> {
    fn new(program: &'p mut Program, join: fn(Vec<NodeId>) -> Node) -> Self {
        let budget = BASE_BUDGET + BUDGET_PER_NODE * program.nodes().len();
        Self {
            memo: Memo::new(program),
            program,
            join,
            current: NodeId(0),
            budget,
            normals: HashMap::new(),
            assumed: HashMap::new(),
            meets: HashMap::new(),
            joins: HashMap::new(),
            written_branches: HashMap::new(),
            copies_left: None,
        }
    }

    /// The normal forms of `starts`, of the `children` of those, and so on, each once.
    fn walk(&mut self, starts: &[NodeId], children: fn(&Node) -> Vec<NodeId>) -> Vec<NodeId> {
        let (mut pending, mut reached) = (starts.to_vec(), IndexSet::new());
        while let Some(node) = pending.pop() {
            let normal = self.normal(node);
            if reached.insert(normal) {
                pending.extend(children(&self.program[normal]).into_iter().rev());
            }
        }
        reached.into_iter().collect()
    }

    /// The normal node that matches what `node` does.
    fn normal(&mut self, node: NodeId) -> NodeId {
        if let Some(&normal) = self.normals.get(&node) {
            return normal;
        }
        if let Node::Ref(def) = self.program[node] {
            self.normal(self.program[def].body);
        }
        let mut operands = self.program[node].operands();
        for operand in &mut operands {
            let written = *operand;
            *operand = self.normal(written);
            if matches!(self.program[node], Node::One(_)) {
                self.written_branches.entry(*operand).or_insert(written);
            }
        }
        self.current = node;
        let mut normal = self.rebuilt(node, operands);
        if self.program[normal] == self.program[node] {
            normal = node;
        }
        self.pass_label(node, normal);
        self.normals.insert(node, normal);
        normal
    }

    /// `node`, made anew from its normal operands.
    fn rebuilt(&mut self, node: NodeId, operands: Vec<NodeId>) -> NodeId {
        match &self.program[node] {
            Node::All(_) | Node::And(_) => self.meet(&operands),
            Node::Or(_) => self.any_of(operands),
            Node::One(_) => self.one_of(operands),
            Node::Not(_) => self.not(operands[0]),
            Node::If { .. } => self.conditional(&operands, Kinds::ALL),
            Node::Object(object) => self.tidy_object(object.clone(), node),
            Node::Array(_) => self.tidy_array(node),
            Node::Unclaimed(_) => self.settle_claims(node, None),
            // The others have no operands, or no schema has them.
            _ => node,
        }
    }

    fn survey(&self) -> Survey<'_> {
        Survey::while_simplifying(self.program, &self.normals, &self.memo)
    }

    /// The node that stands behind any refs, in its normal form if that is known yet.
    fn target(&self, node: NodeId) -> NodeId {
        self.survey().resolve(node)
    }

    fn node(&self, node: NodeId) -> &Node {
        self.survey().node(node)
    }

    fn is_any(&self, node: NodeId) -> bool {
        self.survey().is_any(node)
    }

    fn kinds(&self, node: NodeId) -> Kinds {
        self.survey().extent(node).some
    }

    fn is_never(&self, node: NodeId) -> bool {
        self.kinds(node) == Kinds::NONE
    }

    /// Whether `node` matches every value of these types.
    fn covers(&self, node: NodeId, kinds: Kinds) -> bool {
        kinds.is_within(self.survey().extent(node).every)
    }

    /// Whether it is proved that no value matches both.
    fn is_disjoint(&self, a: NodeId, b: NodeId) -> bool {
        self.survey().overlap(a, b) == Answer::No
    }

    /// Whether `a` and `b` are plainly the same test.
    fn are_alike(&self, a: NodeId, b: NodeId) -> bool {
        self.node(a) == self.node(b) || (self.is_any(a) && self.is_any(b))
    }

    /// Adds a node that is normal.
    fn add(&mut self, node: Node) -> NodeId {
        let id = self.program.push_for(self.current, node);
        self.normals.insert(id, id);
        id
    }

    /// One of `candidates` that stands for `node`, so that a def keeps its name; else a new node.
    fn reuse(&mut self, node: Node, candidates: &[NodeId]) -> NodeId {
        let wanted = self.comparable(&node);
        let same = candidates.iter().copied().find(|&it| self.comparable(self.node(it)) == wanted);
        same.unwrap_or_else(|| self.add(node))
    }

    /// A copy of `node` in which all children that are `Any` have one id, and all that are `Raw`.
    fn comparable(&self, node: &Node) -> Node {
        let mut node = node.clone();
        for child in node.children_mut() {
            match self.program[*child] {
                Node::Any => *child = NodeId(u32::MAX),
                Node::Raw => *child = NodeId(u32::MAX - 1),
                _ => {}
            }
        }
        node
    }

    /// Takes `cost` from the budget, if there is that much.
    fn spend(&mut self, cost: usize) -> bool {
        self.budget = self.budget.saturating_sub(cost);
        self.budget > 0
    }

    /// Gives `heir` what is said about `node`, where nothing is said about it yet. The name of a
    /// def is passed on as a title, to name the variant that was a ref to it.
    fn pass_label(&mut self, node: NodeId, heir: NodeId) {
        if let Some(&written) = self.written_branches.get(&node) {
            self.written_branches.entry(heir).or_insert(written);
        }
        let mut label = self.program.label(node).cloned().unwrap_or_default();
        if let Node::Ref(def) = self.program[node] {
            label.title = Some(self.program[def].name.clone());
            label.doc = label.doc.or_else(|| self.program[def].doc.clone());
        }
        if node != heir && label != Default::default() {
            let own = self.program.label_mut(heir);
            own.title = own.title.take().or(label.title);
            own.doc = own.doc.take().or(label.doc);
            own.tag = own.tag.take().or(label.tag);
            own.naming_tag = own.naming_tag.take().or(label.naming_tag);
        }
    }
}
