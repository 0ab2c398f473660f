//! The arena that holds files, defs and nodes.

use std::{
    collections::HashMap,
    ops::{Index, IndexMut},
    path::PathBuf,
};

use super::{Node, Readings};
use crate::{Diagnostic, Source, Span};

/// A node's index in [`Program::nodes`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

/// A def's index in [`Program::defs`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DefId(pub u32);

/// A file's index in [`Program::files`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A capture's index in its file's [`File::captures`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CaptureId(pub u32);

/// Pattern files and all that they import.
#[derive(Debug, Clone, Default)]
pub struct Program {
    pub(super) files: Vec<File>,
    pub(super) defs: Vec<Def>,
    pub(super) nodes: Vec<Node>,
    pub(super) origins: Vec<Origin>,
    pub(super) labels: HashMap<NodeId, Label>,
    pub(super) merged: HashMap<NodeId, NodeId>,
    /// What OpenAPI's schemas match if they are read by the letter.
    pub(crate) readings: Readings,
}

/// The files, the defs or the nodes of a program, each with its id.
pub trait Listing<T>: ExactSizeIterator<Item = T> + DoubleEndedIterator + Clone {}

impl<T, I: ExactSizeIterator<Item = T> + DoubleEndedIterator + Clone> Listing<T> for I {}

/// Where something was written.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Origin {
    /// The text that holds it.
    pub source: Source,
    /// Its bytes there, or those of its first token.
    pub span: Span,
}

/// What names and documents the type of a node.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Label {
    /// For a branch of a union: the name of its variant, exactly as the author chose it.
    pub name: Option<String>,
    /// A few words that may serve as a name, such as a schema's `title`.
    pub title: Option<String>,
    /// The documentation of its type or variant.
    pub doc: Option<String>,
    /// For a branch of a union: a key, and the strings under it by which a document says that it
    /// means this branch, as in OpenAPI's `discriminator`.
    pub tag: Option<(String, Vec<String>)>,
    /// The same where references are compared as text, as the names of released variants were.
    pub naming_tag: Option<(String, Vec<String>)>,
}

/// One pattern file or schema.
#[derive(Debug, Clone, Default)]
pub struct File {
    /// The path by which it was first reached; empty for a pattern given as text.
    pub path: PathBuf,
    /// The language of a pattern file; none for a schema.
    pub language: Option<crate::Language>,
    /// Its pattern, unless it holds defs alone.
    pub root: Option<NodeId>,
    /// The documentation of the root.
    pub doc: Option<String>,
    /// The names that the root binds, in order of first mention.
    pub captures: Vec<Capture>,
    /// The environment variables that the root reads, in order of first mention.
    pub macros: Vec<String>,
    /// The defs that get a pattern's functions, each in a module below the file's.
    pub exports: Vec<Export>,
    /// How the types of its defs and root look.
    pub policy: super::Policy,
}

impl File {
    /// Whether it is a JSON Schema or an OpenAPI document, rather than a pattern.
    pub fn is_schema(&self) -> bool {
        self.language.is_none()
    }
}

/// A def that has a module of its own.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Export {
    /// The modules that lead to it from the file's, as written: `["schemas", "issuing.card"]`.
    pub path: Vec<String>,
    /// What its functions match. It may belong to another file.
    pub def: DefId,
}

/// A named pattern.
#[derive(Debug, Clone)]
pub struct Def {
    /// The name as written.
    pub name: String,
    /// The file that defines it.
    pub file: FileId,
    /// What it stands for. It holds no captures.
    pub body: NodeId,
    /// Its documentation.
    pub doc: Option<String>,
}

/// A name that a match binds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Capture {
    /// The name as written.
    pub name: String,
    /// What it holds after a match.
    pub kind: CaptureKind,
}

/// What a capture holds after a match.
///
/// Bindings happen in this order: an array's elements, then its runs; an object's fields as in the
/// pattern, then its other members as in the input; a [`Node::Capture`] after those inside it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CaptureKind {
    /// The last value bound; every match binds one.
    Required,
    /// The last value bound, if any.
    Optional,
    /// Every value bound, in order: a list even if there was none.
    Collected,
    /// The last binding, if any, of a name that is in some [`run_captures`](super::Entry::run_captures): a run's list,
    /// or one value if the name is also a [`Node::Capture`].
    Run,
}

impl Program {
    /// Every file, each once however often it is imported.
    pub fn files(&self) -> impl Listing<(FileId, &File)> {
        self.files.iter().enumerate().map(|(index, file)| (FileId(index as u32), file))
    }

    /// Every def. Those of one file stand in source order.
    pub fn defs(&self) -> impl Listing<(DefId, &Def)> {
        self.defs.iter().enumerate().map(|(index, def)| (DefId(index as u32), def))
    }

    /// The defs of schemas.
    pub(crate) fn schema_defs(&self) -> impl DoubleEndedIterator<Item = (DefId, &Def)> {
        self.defs().filter(|(_, def)| self[def.file].is_schema())
    }

    /// Every node. Some may be unreachable.
    pub fn nodes(&self) -> impl Listing<(NodeId, &Node)> {
        self.nodes.iter().enumerate().map(|(index, node)| (NodeId(index as u32), node))
    }

    /// The ids of the nodes that there are now, for a pass that adds more.
    pub fn node_ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    /// Adds a file.
    pub fn push_file(&mut self, file: File) -> FileId {
        self.files.push(file);
        FileId(self.files.len() as u32 - 1)
    }

    /// Adds a def.
    pub fn push_def(&mut self, def: Def) -> DefId {
        self.defs.push(def);
        DefId(self.defs.len() as u32 - 1)
    }

    /// What the author said about `node`. It never changes an answer.
    pub fn label(&self, node: NodeId) -> Option<&Label> {
        self.labels.get(&node)
    }

    pub(crate) fn label_mut(&mut self, node: NodeId) -> &mut Label {
        self.labels.entry(node).or_default()
    }

    /// For a [`Node::And`] whose type must stay that of its first part: a simpler node that matches
    /// the same values. Checks and errors follow that node, and types and captures the `And`.
    pub fn merged(&self, node: NodeId) -> Option<NodeId> {
        self.merged.get(&node).copied()
    }

    /// Sets or forgets the [merged](Program::merged) form of `node`.
    pub fn set_merged(&mut self, node: NodeId, merged: Option<NodeId>) {
        self.merged.remove(&node);
        self.merged.extend(merged.map(|merged| (node, merged)));
    }

    /// For a branch of a [`Node::One`] within a widened node: what it matches under each other
    /// reading, the strictest first. These tell which branch a value is meant for.
    pub fn stricter_readings(&self, branch: NodeId) -> &[NodeId] {
        self.readings.stricter.get(&branch).map_or(&[], Vec::as_slice)
    }

    /// Where `node` was written.
    pub fn origin(&self, node: NodeId) -> &Origin {
        &self.origins[node.0 as usize]
    }

    /// The node that does the testing for `node`: past refs, captures and widenings, and for a conjunction
    /// its [merged](Program::merged) form.
    pub fn resolve(&self, mut node: NodeId) -> NodeId {
        loop {
            node = match &self[node] {
                Node::Ref(def) => self[*def].body,
                Node::Capture(_, inner) | Node::Widened { typed: inner, .. } => *inner,
                Node::And(_) if self.merged.contains_key(&node) => self.merged[&node],
                _ => return node,
            };
        }
    }
}

impl Origin {
    /// An error that points here.
    pub fn diagnostic(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(&self.source, self.span.clone(), message)
    }

    /// The number of its first line, from 1.
    pub fn line(&self) -> usize {
        let before = &self.source.text.as_bytes()[..self.span.start.min(self.source.text.len())];
        before.iter().filter(|&&byte| byte == b'\n').count() + 1
    }
}

impl Index<NodeId> for Program {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl Index<DefId> for Program {
    type Output = Def;

    fn index(&self, id: DefId) -> &Def {
        &self.defs[id.0 as usize]
    }
}

impl IndexMut<DefId> for Program {
    fn index_mut(&mut self, id: DefId) -> &mut Def {
        &mut self.defs[id.0 as usize]
    }
}

impl IndexMut<FileId> for Program {
    fn index_mut(&mut self, id: FileId) -> &mut File {
        &mut self.files[id.0 as usize]
    }
}

impl Index<FileId> for Program {
    type Output = File;

    fn index(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }
}
