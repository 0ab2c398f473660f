//! The types of numbers and of literals.

use jsonm_parse::pattern::{Node, NodeId, Number, NumberClass, NumberSet, NumberTest, StringTest};

use super::{
    lowering::Lowering,
    model::{Form, Literal, Type, Word},
    name::Site,
    variant::word_variant,
};

impl Lowering<'_> {
    pub(super) fn number(&self, node: NodeId, test: &NumberTest) -> Type {
        let set = NumberSet::new(test);
        let [low, high] = set.integers.unwrap_or_default();
        let rust = match (test.width, test.class) {
            (_, NumberClass::Float | NumberClass::Any) => {
                let keeps_fraction =
                    test.class == NumberClass::Float || self.need_fraction.contains(&node);
                let form = Form::Float { set, keeps_fraction };
                return self.checked_if(test.step().is_some(), form, node);
            }
            (Some(width), _) => width.name(),
            (_, NumberClass::Unsigned) => "u64",
            (_, NumberClass::Signed) => "i64",
            _ if low >= 0 && set.floats().is_none_or(|[low, _]| low > -1.0) => "u64",
            (_, NumberClass::Integer) if high > i64::MAX.into() && self.policy().uses_i128 => {
                "i128"
            }
            (_, NumberClass::Integer | NumberClass::Whole) => "i64",
        };
        let range = (rust == "i64").then_some([i64::MIN.into(), i64::MAX.into()]);
        let range = test.width.map(|width| width.range()).or(range);
        let may_overflow = range.is_some_and(|[least, most]| low < least || high > most);
        let form = Form::Integer { rust, set, is_checked: set.floats().is_some() || may_overflow };
        let is_multiple = test.step().is_some_and(|step| (step.digits, step.exponent) != (1, 0));
        self.checked_if(is_multiple, form, node)
    }

    /// A type that stores `literal`, which is the one value of `node`.
    pub(super) fn constant(&mut self, node: NodeId, literal: Literal, site: &Site) -> Type {
        let form = match literal {
            Literal::Null => return self.plain(Form::Literal(literal), node),
            Literal::Bool(_) => Form::Bool,
            Literal::Integer(integer) if integer > i64::MAX.into() => Form::any_integer("u64"),
            Literal::Integer(_) => Form::any_integer("i64"),
            Literal::Float(_) => Form::any_number(),
            Literal::String(text) => {
                let word = Word { variant: word_variant(&text), text, doc: None };
                let is_plain = matches!(self.program[node], Node::String(_));
                let ty = self.checked_if(!is_plain, Form::Words(vec![word]), node);
                return Type { name: Some(self.namer.wish(site)), ..ty };
            }
        };
        self.checked(form, node)
    }

    /// The one value of `node`, or of the part that decides its type.
    pub(super) fn literal(&self, node: NodeId) -> Option<Literal> {
        match self.as_written.node(node) {
            Node::And(parts) | Node::All(parts) => self.literal(parts[0]),
            Node::Or(_) => {
                let branches = self.as_written.branches(node);
                let first = self.own_literal(branches[0])?;
                let is_number = matches!(first, Literal::Integer(_) | Literal::Float(_));
                let is_same =
                    |&it: &NodeId| !is_number && self.own_literal(it).as_ref() == Some(&first);
                branches[1..].iter().all(is_same).then_some(first)
            }
            _ => self.own_literal(node),
        }
    }

    fn own_literal(&self, node: NodeId) -> Option<Literal> {
        Some(match self.as_written.node(node) {
            Node::Null => Literal::Null,
            Node::Bool(flag) => Literal::Bool((*flag)?),
            Node::Number(test) if test.step().is_none() => match NumberSet::new(test).literal()? {
                Number::Integer(integer) => Literal::Integer(integer),
                Number::Float(float) => Literal::Float(float),
            },
            Node::String(StringTest::Literal(text)) => Literal::String(text.clone()),
            _ => return None,
        })
    }
}
