//! Copies of schemas as they were written, under a stricter reading of OpenAPI.

use std::collections::HashMap;

use itertools::Itertools;

use crate::ir::{Field, Kind, Leniency, Node, NodeId, Object, Presence, Program, walk};

/// A bit for each leniency that is given up. The usual reading has none.
pub(super) type Reading = u8;

const READ_ONLY_REQUIRED: Reading = 1;
const WRITE_ONLY_REQUIRED: Reading = 2;
const NULL_BY_THE_LETTER: Reading = 4;

/// Stands beside those bits, for a node in which a leniency can make something match less.
const INVERTS: u8 = 8;

/// Below this many nodes, a copy goes on with the def itself.
const MAX_DEPTH: usize = 200;

pub(super) struct Copier<'p> {
    pub program: &'p mut Program,
    /// The bits of all that each node reaches.
    reached: HashMap<NodeId, u8>,
    /// `None` while it is being made.
    copies: HashMap<(NodeId, Reading), Option<NodeId>>,
    nulls: HashMap<(NodeId, Reading), bool>,
}

impl<'p> Copier<'p> {
    pub fn new(program: &'p mut Program) -> Self {
        let (users, mut reached) = (program.users(), HashMap::<NodeId, u8>::new());
        let bits = |leniency: &Leniency| match leniency {
            Leniency::OneWay { read_only, write_only } => {
                (u8::from(!read_only.is_empty()) * READ_ONLY_REQUIRED)
                    | (u8::from(!write_only.is_empty()) * WRITE_ONLY_REQUIRED)
            }
            Leniency::Null(_) => NULL_BY_THE_LETTER,
        };
        for bit in [READ_ONLY_REQUIRED, WRITE_ONLY_REQUIRED, NULL_BY_THE_LETTER] {
            let lenient = program.readings.leniencies.iter().filter(|(_, it)| bits(it) & bit != 0);
            for node in users.reaching(lenient.map(|(&node, _)| node)) {
                *reached.entry(node).or_default() |= bit;
            }
        }
        let inverts = |node: &Node| node.inverted().iter().any(|it| reached.contains_key(it));
        for node in users.reaching(program.node_ids().filter(|&it| inverts(&program[it]))) {
            *reached.entry(node).or_default() |= INVERTS;
        }
        Self { program, reached, copies: HashMap::new(), nulls: HashMap::new() }
    }

    fn bits(&self, node: NodeId) -> u8 {
        self.reached.get(&node).copied().unwrap_or(0)
    }

    /// The readings under which `node` may match a value that it does not match as it is simplified,
    /// the strictest first.
    pub fn readings(&self, node: NodeId) -> Vec<Reading> {
        let same_value = |it| match self.bits(it) & INVERTS {
            0 => Vec::new(),
            _ => self.program.below(it, Node::operands),
        };
        let inverted = walk([node], same_value).flat_map(|it| self.program[it].inverted());
        let bits = inverted.fold(0, |bits, it| bits | self.bits(it));
        // What is widened further in could make this match less than under the usual reading.
        let is_other =
            |&reading: &Reading| reading & !bits == 0 && (reading != 0 || bits & INVERTS != 0);
        (0..INVERTS).rev().filter(is_other).sorted_by_key(|it| it.count_zeros()).collect()
    }

    /// Whether `null` matches `node` only by the letter.
    pub fn gains_null(&mut self, node: NodeId) -> bool {
        self.takes_null(node, NULL_BY_THE_LETTER) && !self.takes_null(node, 0)
    }

    fn takes_null(&mut self, id: NodeId, reading: Reading) -> bool {
        if let Some(&known) = self.nulls.get(&(id, reading)) {
            return known;
        }
        let (node, leniency) =
            (self.program[id].clone(), self.program.readings.leniencies.get(&id).cloned());
        let each: Vec<_> =
            node.operands().into_iter().map(|it| self.takes_null(it, reading)).collect();
        let takes = match (node, leniency) {
            (_, Some(Leniency::Null(beside))) if reading & NULL_BY_THE_LETTER != 0 => {
                let takes_null = |it| self.takes_null(it, reading);
                each[0] || beside.is_some_and(|all| all.into_iter().all(takes_null))
            }
            (Node::Any | Node::Raw | Node::Null, _) => true,
            (Node::OfKind(kinds), _) => kinds.has(Kind::Null),
            (Node::Or(_), _) => each.contains(&true),
            (Node::One(_), _) => each.iter().filter(|&&it| it).count() == 1,
            (Node::All(_) | Node::And(_), _) => !each.contains(&false),
            (Node::Not(_), _) => !each[0],
            (Node::If { .. }, _) => each[if each[0] { 1 } else { 2 }],
            (Node::Ref(def), _) => self.takes_null(self.program[def].body, reading),
            _ => false,
        };
        *self.nulls.entry((id, reading)).or_insert(takes)
    }

    /// New nodes that match what `node` does under `reading`. They are only checked, so they are not
    /// simplified, which could add types.
    pub fn copy(&mut self, node: NodeId, reading: Reading) -> NodeId {
        self.copy_within(node, reading, MAX_DEPTH)
    }

    fn copy_within(&mut self, id: NodeId, reading: Reading, depth_left: usize) -> NodeId {
        let key = (id, reading & self.bits(id));
        if let Some(&Some(copy)) = self.copies.get(&key) {
            return copy;
        }
        let mut node = self.program[id].clone();
        if let Node::Ref(def) = node {
            // A copy has no defs, so where a def reaches itself, the next round is read as usual.
            let body = self.program[def].body;
            let is_open = self.copies.get(&(body, key.1)) == Some(&None);
            let differs = self.bits(id) & (reading | INVERTS) != 0;
            return match depth_left.checked_sub(1).filter(|_| differs && !is_open) {
                Some(depth_left) => self.copy_within(body, reading, depth_left),
                None => self.program.push_for(id, node),
            };
        }
        self.copies.insert(key, None);
        for child in node.children_mut() {
            *child = self.copy_within(*child, reading, depth_left.saturating_sub(1));
        }
        let node = self.stricter(id, node, reading);
        let copy = self.program.push_for(id, node);
        self.copies.insert(key, Some(copy));
        copy
    }

    /// `copy`, which was made of `id`, without the leniencies that `reading` gives up.
    fn stricter(&mut self, id: NodeId, copy: Node, reading: Reading) -> Node {
        match (copy, self.program.readings.leniencies.get(&id).cloned()) {
            (Node::Or(branches), Some(Leniency::Null(_))) if !self.takes_null(id, reading) => {
                self.program[branches[0]].clone()
            }
            (Node::Object(mut object), leniency) => {
                object.fields.iter_mut().for_each(|field| field.default = None);
                let Some(Leniency::OneWay { read_only, write_only }) = leniency else {
                    return Node::Object(object);
                };
                let lists = [(READ_ONLY_REQUIRED, read_only), (WRITE_ONLY_REQUIRED, write_only)];
                let keys = lists.into_iter().filter(|it| it.0 & reading != 0).flat_map(|it| it.1);
                self.requiring(id, object, keys.sorted().dedup().collect())
            }
            (Node::All(parts), _) => Node::And(parts),
            (other, _) => other,
        }
    }

    /// What matches `object` if it has all of `keys`.
    fn requiring(&mut self, id: NodeId, mut object: Object, mut keys: Vec<String>) -> Node {
        for field in object.fields.iter_mut().filter(|field| keys.contains(&field.key)) {
            field.presence = Presence::Required;
        }
        keys.retain(|key| object.fields.iter().all(|field| field.key != *key));
        if keys.is_empty() {
            return Node::Object(object);
        }
        let any = self.program.push_for(id, Node::Any);
        let fields = keys.into_iter().map(|key| Field::new(key, Presence::Required, any)).collect();
        let parts = [object, Object::open(fields, any)];
        Node::And(parts.map(|it| self.program.push_for(id, Node::Object(it))).into())
    }
}
