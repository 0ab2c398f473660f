//! Makes a def of each large node that has several parents, as `...Base` gives its members.
//!
//! A schema is a tree. Without this, a node that is used twice at each of 30 levels would be written
//! a billion times.

use std::collections::HashMap;

use jsonm_parse::pattern::{Def, DefId, FileId, Node, NodeId, Program};

/// The most nodes that are written again at each use.
const MAX_REPEATED: usize = 16;

/// A copy of `program` in which no large node that `root` reaches has several parents.
pub(super) fn named(program: &Program, root: NodeId) -> Program {
    let mut uses = HashMap::from([(root, 1)]);
    // Each node comes after its children, except across a ref, which counts as one node anyway.
    let (mut order, mut bodies) = (Vec::new(), vec![root]);
    let mut sizes = HashMap::new();
    while let Some(body) = bodies.pop() {
        let mut pending = vec![(body, false)];
        while let Some((id, is_finished)) = pending.pop() {
            if is_finished {
                order.push(id);
            } else if sizes.insert(id, 1).is_none() {
                pending.push((id, true));
                for child in program[id].children() {
                    *uses.entry(child).or_insert(0) += 1;
                    pending.push((child, false));
                }
                if let Node::Ref(def) = program[id] {
                    bodies.push(program[def].body);
                }
            }
        }
    }

    let mut program = program.clone();
    for id in order {
        let size = 1 + program[id].children().iter().map(|child| sizes[child]).sum::<usize>();
        if size <= MAX_REPEATED || uses.get(&id).is_none_or(|&count| count < 2) {
            sizes.insert(id, size);
            continue;
        }
        let reference = Node::Ref(DefId(program.defs().len() as u32));
        let node = program.replace(id, reference);
        let body = program.push_for(id, node);
        program.push_def(Def { name: "Shared".to_owned(), file: FileId(0), body, doc: None });
    }
    program
}
