//! Numbers a pattern's capture names, and finds out which of them every match binds.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::unit::Unit;
use crate::ir::{Capture, CaptureId, CaptureKind, Node, NodeId, Presence};

/// The capture names seen so far.
#[derive(Default)]
pub(super) struct Names<'s>(IndexMap<&'s str, CaptureKind>);

/// How a subtree binds one name.
struct Binding {
    /// The last node that binds it.
    node: NodeId,
    /// How many of the subtree's parts bind it whenever they match.
    certain: usize,
}

impl<'s> Names<'s> {
    pub fn id(&mut self, name: &'s str) -> CaptureId {
        let entry = self.0.entry(name);
        let id = CaptureId(entry.index() as u32);
        entry.or_insert(CaptureKind::Optional);
        id
    }

    /// Records that `id` holds a list of the given kind.
    pub fn make_list(&mut self, id: CaptureId, kind: CaptureKind) {
        self.0[id.0 as usize] = kind;
    }

    /// Stores the captures in `unit`. Returns a node that binds a name which the same match may
    /// bind elsewhere too, if there is one.
    pub fn finish(&mut self, unit: &mut Unit) -> Option<NodeId> {
        let root = unit.file.root.filter(|_| !self.0.is_empty())?;
        let mut repeated = None;
        let mut bound: Vec<BTreeMap<CaptureId, Binding>> = Vec::with_capacity(unit.nodes.len());
        for (index, node) in unit.nodes.iter().enumerate() {
            let mut own = BTreeMap::new();
            if let Node::Capture(id, _) = node {
                own.insert(*id, Binding { node: NodeId(index as u32), certain: 1 });
            }
            for (part, always_used) in parts(node) {
                for (id, inner) in std::mem::take(&mut bound[part.0 as usize]) {
                    let mut certain = usize::from(always_used && inner.certain > 0);
                    if let Some(earlier) = own.get(&id) {
                        certain += earlier.certain;
                        if !matches!(node, Node::Or(_)) {
                            repeated.get_or_insert(inner.node);
                        }
                    }
                    own.insert(id, Binding { node: inner.node, certain });
                }
            }
            if let Node::Or(branches) = node {
                for binding in own.values_mut() {
                    binding.certain = usize::from(binding.certain == branches.len());
                }
            }
            bound.push(own);
        }
        for (id, binding) in &bound[root.0 as usize] {
            let kind = &mut self.0[id.0 as usize];
            if binding.certain > 0 && *kind == CaptureKind::Optional {
                *kind = CaptureKind::Required;
            }
        }
        let captures = self.0.iter().map(|(&name, &kind)| Capture { name: name.into(), kind });
        unit.file.captures = captures.collect();
        repeated
    }
}

/// The children of `node`, each with whether an array or object that matches must use it.
fn parts(node: &Node) -> Vec<(NodeId, bool)> {
    match node {
        Node::Array(array) => {
            array.lanes.iter().flatten().map(|entry| (entry.node, entry.count.min > 0)).collect()
        }
        Node::Object(object) => {
            let fields = object.fields.iter().map(|f| (f.value, f.presence == Presence::Required));
            fields.chain(object.rules.iter().map(|rule| (rule.value, false))).collect()
        }
        // Any other node with captures below it applies all its children to its own value.
        _ => node.children().into_iter().map(|child| (child, true)).collect(),
    }
}
