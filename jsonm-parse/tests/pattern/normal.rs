//! Whatever is put into a program comes out in normal form.

use jsonm_parse::{
    Language::Jsonm,
    pattern::{Count, Field, KeyRule, Kinds, Node, NodeId, Object, Presence, Program, StringTest},
    regex::{Dialect, Regex},
};

use crate::load;

/// A program, and two different nodes of it.
fn program() -> (Program, [NodeId; 2]) {
    let (program, file) = load(Jsonm, "null | string").unwrap();
    let branches = program[program[file].root.unwrap()].children();
    (program, [branches[0], branches[1]])
}

#[test]
fn an_operator_of_one_operand_is_that_operand() {
    let (mut program, [null, string]) = program();
    let nodes = program.nodes().len();
    for operator in [Node::Or, Node::One, Node::Xor, Node::And, Node::All] {
        assert_eq!(program.push_for(null, operator(vec![string])), string);
    }
    assert_eq!(program.nodes().len(), nodes);

    let union = program.push_for(null, Node::Or(vec![string, null]));
    program.edit(union, |node| *node = Node::Or(node.children()[1..].to_vec()));
    assert_eq!(program[union], Node::Null);
}

#[test]
fn what_matches_all_or_nothing_has_one_form() {
    let (mut program, [null, _]) = program();
    let crossed = Count { min: 2, max: Some(1) };
    for (node, normal) in [
        (Node::Or(Vec::new()), Node::NEVER),
        (Node::And(Vec::new()), Node::Any),
        (Node::OfKind(Kinds::ALL), Node::Any),
        (Node::String(StringTest::Length(crossed)), Node::NEVER),
        (Node::Contains(null, crossed), Node::NEVER),
        (Node::Object(Object { size: crossed, ..Object::default() }), Node::NEVER),
    ] {
        let id = program.push_for(null, node);
        assert_eq!(program[id], normal);
    }
}

#[test]
fn an_object_keeps_the_later_of_two_members_and_its_wildcard_last() {
    let (mut program, [null, string]) = program();
    let field = |key: &str, value| Field::new(key.to_owned(), Presence::Required, value);
    let regex = KeyRule::new(Regex::parse("x.*", Dialect::Java).ok(), null);
    let object = |fields, rules| Node::Object(Object { fields, rules, size: Count::ANY });
    let fields = vec![field("a", null), field("b", null), field("a", string), field("c", null)];
    let rules = vec![KeyRule::new(None, null), KeyRule::new(None, string), regex.clone()];
    let id = program.push_for(null, object(fields, rules));
    let fields = vec![field("a", string), field("b", null), field("c", null)];
    assert_eq!(program[id], object(fields, vec![regex, KeyRule::new(None, string)]));
}
