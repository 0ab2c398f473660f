//! The [`Reader`] and the [`Checker`] behind one trait, so that a step can be written once for both.
//!
//! A step over a `Side` is given a node. In a text, it starts with the cursor on that node and, if
//! it succeeds, ends just after it.

use std::{borrow::Cow, mem};

use serde_json::Value;

use crate::{
    document::tree::{Children, address},
    error::{ErrorKind, Fault, Segment, Step, Stop},
    json::{Kind, Number, Tag},
    pattern::{
        Check, Checker, Mode, Outcome, Reader, Scan, State,
        reader::{List, Object},
    },
    scan::byte,
};

/// A position in a text, and the number of containers around it. In a `Value` the position is 0.
pub(crate) type Cursor = (usize, u32);

pub(crate) trait Side<'a>: Sized {
    /// A generated check.
    type Test: Copy + 'static;
    type Node: Copy;
    /// A place among the children of an array or an object. They come one at a time, so that a long
    /// array takes no memory.
    type Children;

    fn state(&mut self) -> &mut State<Self::Test>;
    fn cursor(&self) -> Cursor;
    fn go_to(&mut self, cursor: Cursor);
    fn run(&mut self, node: Self::Node, test: Self::Test) -> Step;
    /// Records `fault`. On a `Value`, that succeeds while faults are being collected.
    fn refuse(&mut self, fault: Fault) -> Step;
    /// Passes an array or an object. `visit` gets each child, with its key if it is a member, and
    /// need not read it.
    fn each_child(
        &mut self,
        node: Self::Node,
        visit: impl FnMut(&mut Self, Option<Cow<'a, str>>, Self::Node) -> Step,
    ) -> Step;

    // These look around, and leave the cursor where it is.

    fn kind_of(&self, node: Self::Node) -> Kind;
    /// A number that no other node of the document has.
    fn place_of(&self, node: Self::Node) -> usize;
    /// The place before the first child of an array or an object.
    fn children(&mut self, node: Self::Node) -> Self::Children;
    /// The next member, or with an empty key the next element.
    fn next(&mut self, children: &mut Self::Children) -> Step<Option<(Cow<'a, str>, Self::Node)>>;
    /// The value of a node that is no array or object.
    fn scalar(&mut self, node: Self::Node) -> Step<Scalar<'a>>;
    fn is_one_of(&mut self, node: Self::Node, tags: &[Tag<'_>]) -> Step<bool>;

    fn refuse_node(&mut self, node: Self::Node, expected: &'static str) -> Step {
        self.refuse(Fault::mismatch(self.place_of(node), expected))
    }

    /// Ends the whole match.
    fn abort_at<T>(
        &mut self,
        node: Self::Node,
        kind: ErrorKind,
        expected: &'static str,
    ) -> Step<T> {
        self.refuse(Fault::new(kind, self.place_of(node), expected)).and(Err(Stop(())))
    }

    /// How a test came out that has just given `step`, and started at `depth`.
    #[inline]
    fn outcome(&mut self, step: &Step, depth: u32) -> Outcome {
        let (at, depth_after) = self.cursor();
        if step.is_ok() {
            Ok(at)
        } else {
            Err((self.state().fault, depth_after.wrapping_sub(depth)))
        }
    }

    /// Where `test` ends if it passes in `mode`. The cursor stays, and only a fatal fault is a failure.
    #[inline]
    fn attempt(&mut self, node: Self::Node, mode: Mode, test: Self::Test) -> Step<Option<usize>> {
        let (home, mode) = (self.cursor(), mem::replace(&mut self.state().mode, mode));
        let end = self.run(node, test).ok().map(|()| self.cursor().0);
        self.state().mode = mode;
        if end.is_none() && self.state().fault.is_fatal() {
            return Err(Stop(()));
        }
        self.go_to(home);
        Ok(end)
    }

    /// Ends as the test of the value in hand did that had this `outcome`.
    #[inline]
    fn adopt(&mut self, outcome: Outcome) -> Step {
        let (at, depth) = self.cursor();
        match outcome {
            Ok(end) => self.go_to((end, depth)),
            Err((fault, levels)) => {
                self.refuse(fault).inspect_err(|_| self.go_to((at, depth.wrapping_add(levels))))?;
            }
        }
        Ok(())
    }

    #[inline]
    fn node_passes(&mut self, node: Self::Node, test: Self::Test) -> Step<bool> {
        Ok(self.attempt(node, Mode::Answer, test)?.is_some())
    }

    /// The same for a node that the cursor need not be on.
    fn would_pass(&mut self, node: Self::Node, test: Self::Test) -> Step<bool> {
        self.node_passes(node, test)
    }
}

/// A scalar in a form that is equal exactly where the values are, so `1.0` equals `1`.
#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Scalar<'a> {
    Null,
    Bool(bool),
    Integer(i128),
    /// The bits of a number that is no `i128`.
    Float(u64),
    String(Cow<'a, str>),
}

impl From<Number> for Scalar<'_> {
    fn from(number: Number) -> Self {
        match number {
            Number::Float(float) if float.fract() != 0.0 || float.abs() > 1e38 => {
                Self::Float(float.to_bits())
            }
            whole => Self::Integer(whole.to_i128()),
        }
    }
}

/// Where a look at the children of a container in a text has come to.
pub(crate) struct Scanning {
    /// The container until it is opened, and then the child that was given last.
    node: Cursor,
    open: Option<Open>,
}

enum Open {
    Array(List),
    Object(Object<0>),
}

impl Reader<'_, '_> {
    /// Runs `step` with the cursor on `node`, and puts the cursor back.
    fn at_node<T>(&mut self, node: Cursor, step: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        let home = (self.at, self.depth);
        (self.at, self.depth) = node;
        let result = step(self)?;
        (self.at, self.depth) = home;
        Ok(result)
    }
}

impl<'a> Side<'a> for Reader<'a, '_> {
    type Test = Scan;
    type Node = Cursor;
    type Children = Scanning;

    #[inline]
    fn state(&mut self) -> &mut State<Scan> {
        &mut self.state
    }

    #[inline]
    fn cursor(&self) -> Cursor {
        (self.at, self.depth)
    }

    #[inline]
    fn go_to(&mut self, cursor: Cursor) {
        (self.at, self.depth) = cursor;
    }

    #[inline]
    fn run(&mut self, _: Cursor, scan: Scan) -> Step {
        scan(self)
    }

    fn refuse(&mut self, fault: Fault) -> Step {
        self.fail(fault)
    }

    fn each_child(
        &mut self,
        node: Cursor,
        mut visit: impl FnMut(&mut Self, Option<Cow<'a, str>>, Cursor) -> Step,
    ) -> Step {
        let mut pass = |r: &mut Self, key| {
            let child = r.cursor();
            match visit(r, key, child) {
                Ok(()) if r.at == child.0 => r.any(),
                outcome => r.go_on(outcome),
            }
        };
        if self.kind_of(node) == Kind::Array {
            return self.each_element(|r| pass(r, None));
        }
        let object = self.open_object("")?;
        while let Some(key) = self.next_key(&object)? {
            pass(self, Some(key))?;
        }
        self.close_map()
    }

    fn kind_of(&self, (at, _): Cursor) -> Kind {
        Kind::starting_with(byte(self.bytes(), at))
    }

    fn place_of(&self, (at, _): Cursor) -> usize {
        at
    }

    fn children(&mut self, node: Cursor) -> Scanning {
        Scanning { node, open: None }
    }

    fn next(&mut self, children: &mut Scanning) -> Step<Option<(Cow<'a, str>, Cursor)>> {
        self.at_node(children.node, |r| {
            let open = match &mut children.open {
                Some(open) => {
                    r.any()?;
                    if let Open::Array(list) = open {
                        r.next_element(list)?;
                    }
                    open
                }
                none if r.kind() == Kind::Array => none.insert(Open::Array(r.open_array("")?)),
                none => none.insert(Open::Object(r.open_object("")?)),
            };
            let key = match open {
                Open::Array(list) => list.has_more().then(Cow::default),
                Open::Object(object) => r.next_key(object)?,
            };
            children.node = (r.at, r.depth);
            Ok(key.map(|key| (key, children.node)))
        })
    }

    fn scalar(&mut self, node: Cursor) -> Step<Scalar<'a>> {
        self.at_node(node, |r| {
            Ok(match r.peek() {
                b'"' => Scalar::String(r.text()?),
                first @ (b't' | b'f') => Scalar::Bool(first == b't'),
                _ => r.peek_number()?.map_or(Scalar::Null, |(number, _)| number.into()),
            })
        })
    }

    fn would_pass(&mut self, node: Cursor, scan: Scan) -> Step<bool> {
        self.at_node(node, |r| r.node_passes(node, scan))
    }

    fn is_one_of(&mut self, node: Cursor, tags: &[Tag<'_>]) -> Step<bool> {
        self.at_node(node, |r| r.peek_tag(|found| tags.contains(&found)))
    }
}

impl<'a> Side<'a> for Checker<'_> {
    type Test = Check;
    type Node = &'a Value;
    type Children = Option<Children<'a>>;

    #[inline]
    fn state(&mut self) -> &mut State<Check> {
        &mut self.state
    }

    #[inline]
    fn cursor(&self) -> Cursor {
        (0, self.depth)
    }

    #[inline]
    fn go_to(&mut self, (_, depth): Cursor) {
        self.depth = depth;
    }

    #[inline]
    fn run(&mut self, value: &Value, check: Check) -> Step {
        check(self, value)
    }

    fn refuse(&mut self, fault: Fault) -> Step {
        self.record(fault)
    }

    #[inline]
    fn each_child(
        &mut self,
        value: &'a Value,
        mut visit: impl FnMut(&mut Self, Option<Cow<'a, str>>, &'a Value) -> Step,
    ) -> Step {
        self.enter(value)?;
        match value {
            Value::Object(members) => {
                members.iter().try_for_each(|(key, it)| visit(self, Some(key.into()), it))?
            }
            _ => self.elements(value)?.iter().try_for_each(|it| visit(self, None, it))?,
        }
        self.leave();
        Ok(())
    }

    fn kind_of(&self, value: &Value) -> Kind {
        Kind::of(value)
    }

    fn place_of(&self, value: &Value) -> usize {
        address(value)
    }

    fn children(&mut self, value: &'a Value) -> Self::Children {
        Children::of(value)
    }

    #[inline]
    fn next(&mut self, children: &mut Self::Children) -> Step<Option<(Cow<'a, str>, &'a Value)>> {
        Ok(children.as_mut().and_then(Iterator::next).map(|(segment, child)| match segment {
            Segment::Key(key) => (key.into(), child),
            Segment::Index(_) => ("".into(), child),
        }))
    }

    fn scalar(&mut self, value: &'a Value) -> Step<Scalar<'a>> {
        Ok(match value {
            Value::Bool(flag) => Scalar::Bool(*flag),
            Value::Number(it) => Number::of(it).unwrap_or(Number::Float(f64::INFINITY)).into(),
            Value::String(text) => Scalar::String(text.into()),
            Value::Null | Value::Array(_) | Value::Object(_) => Scalar::Null,
        })
    }

    fn is_one_of(&mut self, value: &Value, tags: &[Tag<'_>]) -> Step<bool> {
        Ok(tags.contains(&Tag::of(value)))
    }
}
