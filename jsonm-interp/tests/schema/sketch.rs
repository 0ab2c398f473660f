//! Writes the shape of a node on one line, for tests to compare.

use jsonm_parse::pattern::{Count, Node, NodeId, NumberClass, Presence, Program, StringTest};

/// Every def, as `Name = shape`, joined by `; `.
pub fn defs(program: &Program) -> String {
    let defs =
        program.defs().map(|(_, def)| format!("{} = {}", def.name, sketch(program, def.body)));
    Vec::from_iter(defs).join("; ")
}

/// What gives no type is only named: `{a: string} & <if>`.
pub fn sketch(program: &Program, node: NodeId) -> String {
    let each = |nodes: &[NodeId], joint| {
        Vec::from_iter(nodes.iter().map(|&it| sketch(program, it))).join(joint)
    };
    match &program[node] {
        Node::Any => "*".into(),
        Node::Raw => "raw".into(),
        &Node::NEVER => "never".into(),
        Node::OfKind(_) => "other".into(),
        Node::Null => "null".into(),
        Node::Bool(value) => value.map_or("boolean".into(), |it| it.to_string()),
        Node::Number(test) => match (test.as_literal(), test.width, test.class) {
            (Some(value), ..) => format!("{value:?}"),
            (_, Some(width), _) => width.name().into(),
            (.., NumberClass::Any) => "number".into(),
            _ => "integer".into(),
        },
        Node::String(StringTest::Literal(text)) => format!("'{text}'"),
        Node::String(StringTest::Format(format)) => format.name().into(),
        Node::String(_) => "string".into(),
        Node::Array(array) => {
            let entries = array.lanes.iter().flatten().map(|entry| {
                let marks = [(Count::ONE, ""), (Count::OPTIONAL, "?")];
                let mark = marks.iter().find(|it| it.0 == entry.count).map_or("...", |it| it.1);
                sketch(program, entry.node) + mark
            });
            format!("[{}]", Vec::from_iter(entries).join(", "))
        }
        Node::Object(object) => {
            let fields = object.fields.iter().map(|field| {
                let default =
                    field.default.as_ref().map_or(String::new(), |it| format!(" = {}", it.json));
                match field.presence {
                    Presence::Required => {
                        format!("{}: {}", field.key, sketch(program, field.value))
                    }
                    Presence::Optional => {
                        format!("{}?: {}{default}", field.key, sketch(program, field.value))
                    }
                    Presence::Forbidden => format!("!{}", field.key),
                }
            });
            let rules =
                object.rules.iter().map(|rule| match (&rule.key, sketch(program, rule.value)) {
                    (Some(regex), value) => format!("/{}/: {value}", regex.source()),
                    (None, value) if value == "*" => "..".into(),
                    (None, value) => format!("*: {value}"),
                });
            format!("{{{}}}", Vec::from_iter(fields.chain(rules)).join(", "))
        }
        Node::Or(branches) => format!("({})", each(branches, " | ")),
        Node::One(branches) => format!("one({})", each(branches, " | ")),
        Node::And(parts) => {
            let checks = parts[1..].iter().map(|&it| format!(" & <{}>", name(&program[it])));
            sketch(program, parts[0]) + &String::from_iter(checks)
        }
        Node::Ref(def) => program[*def].name.clone(),
        other => format!("<{}>", name(other)),
    }
}

fn name(node: &Node) -> String {
    format!("{node:?}").split(['(', ' ']).next().unwrap().to_lowercase()
}
