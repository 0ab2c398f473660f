//! Points the defs of schemas at their normal nodes, and restores what the IR promises.

use std::collections::{HashMap, HashSet};

use crate::{
    ir::{Def, DefId, FileId, Node, NodeId, Program, walk},
    limits::MAX_PATH_NODES,
    names::{self, Scope},
};

/// `normals` has the normal form of each node that was looked at, and `used` those that are needed.
pub(super) fn rewire(program: &mut Program, normals: &HashMap<NodeId, NodeId>, used: &[NodeId]) {
    let mut users = HashMap::<NodeId, usize>::new();
    for &node in used {
        program.edit(node, |node| {
            for child in node.children_mut() {
                *child = normals[child];
                *users.entry(*child).or_default() += 1;
            }
        });
    }
    let defs: Vec<_> = program.schema_defs().map(|(id, _)| id).collect();
    for &def in &defs {
        let body = &mut program[def].body;
        *body = normals[body];
        *users.entry(*body).or_default() += 1;
    }
    clear_unreachable(program, normals);
    used.iter().for_each(|&node| keep_members_as_values(program, node));

    // A type that a def names is used through that def.
    for &def in &defs {
        let body = program[def].body;
        if users[&body] > 1
            && matches!(program[body], Node::Object(_) | Node::Or(_) | Node::One(_) | Node::And(_))
        {
            program[def].body = program.wrap(body, |_| Node::Ref(def));
        }
    }
    let mut cutter = Cutter { program, heights: HashMap::new(), names: HashMap::new() };
    for (_, def) in cutter.program.defs() {
        cutter.names.entry(def.file).or_default().claim(&def.name);
    }
    defs.into_iter().for_each(|def| cutter.walk(def));
}

/// Empties the nodes of schemas that nothing reaches any more.
fn clear_unreachable(program: &mut Program, normals: &HashMap<NodeId, NodeId>) {
    let roots = program.files().filter_map(|(_, file)| file.root);
    let starts = roots.chain(program.defs().map(|(_, def)| def.body));
    let reached: HashSet<_> = walk(starts, |node| program[node].children()).collect();
    for node in program.node_ids().filter(|node| !reached.contains(node)) {
        if normals.contains_key(&node) || matches!(program[node], Node::All(_)) {
            program.replace(node, Node::Any);
        }
    }
}

/// An object that names no key is a map of `Value`s, which already keeps every member.
fn keep_members_as_values(program: &mut Program, node: NodeId) {
    let Node::Object(object) = &program[node] else { return };
    if let ([], [rule]) = (&object.fields[..], &object.rules[..])
        && program[rule.value] == Node::Raw
    {
        let any = program.push_for(node, Node::Any);
        program.edit(node, |node| *node.children_mut()[0] = any);
    }
}

/// Merging copies the members of defs, which can make a node contain itself with no ref between, or
/// nest without bound. Such a node becomes a def.
struct Cutter<'p> {
    program: &'p mut Program,
    /// For each node that was entered, its height once it is left.
    heights: HashMap<NodeId, Option<usize>>,
    names: HashMap<FileId, Scope>,
}

impl Cutter<'_> {
    fn walk(&mut self, def: DefId) {
        let body = self.program[def].body;
        if self.heights.contains_key(&body) {
            return;
        }
        let mut recursive = HashSet::new();
        let mut path = vec![self.enter(body)];
        while let Some((node, children)) = path.last_mut() {
            if let Some(child) = children.pop() {
                match self.heights.get(&child) {
                    None => path.push(self.enter(child)),
                    Some(None) => _ = recursive.insert(child),
                    Some(Some(_)) => {}
                }
                continue;
            }
            let node = *node;
            let below =
                self.program[node].children().into_iter().map(|it| self.heights[&it].unwrap_or(1));
            let mut height = 1 + below.max().unwrap_or(0);
            let is_container = matches!(self.program[node], Node::Array(_) | Node::Object(_));
            let is_too_high = is_container && node != body && height > MAX_PATH_NODES / 4;
            if recursive.contains(&node) || is_too_high {
                self.cut(node, def, &path);
                height = 1;
            }
            self.heights.insert(node, Some(height));
            path.pop();
        }
    }

    fn enter(&mut self, node: NodeId) -> (NodeId, Vec<NodeId>) {
        self.heights.insert(node, None);
        (node, self.program[node].children().into_iter().rev().collect())
    }

    /// Makes a def of `node`, the end of `path`, named after `owner` and the last key on the way.
    fn cut(&mut self, node: NodeId, owner: DefId, path: &[(NodeId, Vec<NodeId>)]) {
        let key = path.windows(2).rev().find_map(|pair| {
            let Node::Object(object) = &self.program[pair[0].0] else { return None };
            object.fields.iter().find(|field| field.value == pair[1].0).map(|field| &*field.key)
        });
        let Def { name, file, .. } = &self.program[owner];
        let name =
            names::shortened(format!("{name}{}", names::camel(key.unwrap_or_default(), "Item")));
        let (file, name) = (*file, self.names.entry(*file).or_default().claim(&name));
        let doc = self.program.label(node).and_then(|label| label.doc.clone());
        let def = self.program.push_def(Def { name, file, body: node, doc });
        self.program[def].body = self.program.wrap(node, |_| Node::Ref(def));
    }
}
