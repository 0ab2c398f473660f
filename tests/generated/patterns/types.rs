//! The table from patterns to types. The annotations are as much the test as the assertions.

use std::{borrow::Cow, collections::BTreeMap};

use jsonm_runtime::IntoOwned;
use serde_json::{Value, json};

use crate::patterns::{
    containers, numbers, recursive, scalars,
    shop::{common, order, refund},
    states, strings, unions,
};

pub const ORDER: &[u8] = br#"{
    "version": 2, "orderId": 7, "customer": "Ada", "status": "on-hold", "source": "web",
    "lines": [{"sku": "TEA\u002d1", "price": {"cents": 450, "currency": "EUR"}}]
}"#;

#[test]
fn an_object_is_a_struct_without_its_literals_and_wildcard() {
    let order = order::from_slice(ORDER).unwrap();
    let price = common::Money { cents: 450, currency: common::MoneyCurrency::Eur };
    let expected = order::Order {
        order_id: 7,
        customer: "Ada".into(),
        status: order::Status::OnHold,
        lines: vec![order::Line { sku: "TEA-1".into(), price }],
        coupon: None,
    };
    assert_eq!(order, expected);
}

#[test]
fn a_def_is_one_type_in_every_file_that_imports_it() {
    let text = br#"{"order": 7, "amount": {"currency": "EUR", "cents": 450}, "skus": []}"#;
    let amount: common::Money = refund::from_slice(text).unwrap().amount;
    assert_eq!(amount, order::from_slice(ORDER).unwrap().lines[0].price);
}

#[test]
fn scalars_have_the_types_of_the_table() {
    let value = json!({
        "int": u64::MAX, "integer": i64::MIN, "float": 0.5, "number": 3, "boolean": true, "string": "s",
        "regex": "ab", "format": "2024-02-29", "both": "me", "any": {"a": [1]}, "not": 0, "type": "t"
    });
    let text = value.to_string();
    for it in [scalars::from_slice(text.as_bytes()), scalars::from_value(&value)] {
        let it = it.unwrap();
        let numbers: (u64, i64, f64, f64) = (it.int, it.integer, it.float, it.number);
        assert_eq!((numbers, it.boolean), ((u64::MAX, i64::MIN, 0.5, 3.0), true));
        let texts: [Cow<'_, str>; 5] = [it.string, it.regex, it.format, it.both, it.r#type];
        assert_eq!(texts, ["s", "ab", "2024-02-29", "me", "t"]);
        let values: [Value; 2] = [it.any, it.not];
        assert_eq!(values, [json!({"a": [1]}), json!(0)]);
    }
}

#[test]
fn absent_null_and_present_stay_apart() {
    let read = |text: &str| {
        let it: states::States = states::from_slice(text.as_bytes()).unwrap();
        (it.optional, it.nullable, it.both, it.flag)
    };
    assert_eq!(read(r#"{"nullable": null}"#), (None, None, None, None));
    assert_eq!(read(r#"{"nullable": 1, "both": null}"#), (None, Some(1), Some(None), None));
    assert_eq!(
        read(r#"{"optional": 0, "nullable": 1, "both": 2, "flag": true}"#),
        (Some(0), Some(1), Some(Some(2)), Some(()))
    );
}

#[test]
fn strings_borrow_unless_they_have_escapes() {
    let order = order::from_slice(ORDER).unwrap();
    assert!(matches!(order.customer, Cow::Borrowed("Ada")));
    assert!(matches!(order.lines[0].sku, Cow::Owned(_)));

    let value = json!(["a\n"]);
    assert!(matches!(strings::from_value(&value).unwrap()[..], [Cow::Borrowed("a\n")]));
}

#[test]
fn into_owned_outlives_the_input() {
    let body = ORDER.to_vec();
    let order: order::Order<'static> = order::from_slice(&body).unwrap().into_owned();
    drop(body);
    assert_eq!(order, order::from_slice(ORDER).unwrap());

    let body = br#"["a"]"#.to_vec();
    let list: Vec<Cow<'static, str>> = strings::from_slice(&body).unwrap().into_owned();
    drop(body);
    assert_eq!(list, ["a"]);
}

#[test]
fn floats_are_rounded_as_serde_json_rounds_them() {
    const HARD: &str = "-0, 0.1, 1e23, 8.41e21, 9007199254740993, 9007199254740993.0000000001, \
        2.2250738585072011e-308, 4.9e-324, 2.4703282292062327e-324, 2.4703282292062328e-324, 1e-999, \
        1.7976931348623158e308, 18446744073709551615, 18446744073709551617, -9223372036854775809, \
        1.00000000000000011102230246251565404236316680908203125";
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = format!("[{HARD}");
    for _ in 0..5000 {
        let whole = rng.u64(..) >> rng.u32(..64);
        let fraction: String = (0..rng.usize(1..22)).map(|_| rng.digit(10)).collect();
        let exponent = if rng.bool() { format!("e{}", rng.i32(-340..280)) } else { String::new() };
        text += &format!(",{whole}.{fraction}{exponent}");
    }
    text.push(']');
    let bits = |floats: Vec<f64>| floats.into_iter().map(f64::to_bits).collect::<Vec<_>>();
    let expected = bits(serde_json::from_str(&text).unwrap());
    assert_eq!(bits(numbers::from_slice(text.as_bytes()).unwrap()), expected);
    assert_eq!(bits(numbers::from_value(&text.parse().unwrap()).unwrap()), expected);
}

#[test]
fn words_are_a_copy_enum_that_prints_and_parses() {
    let status: order::Status = "on-hold".parse().unwrap();
    assert_eq!([status, status], [order::Status::OnHold; 2]);
    assert_eq!((status.as_str(), format!("{status:>8}").as_str()), ("on-hold", " on-hold"));
    let error = "lost".parse::<order::Status>().unwrap_err();
    assert_eq!(error.to_string(), r#"expected "open", "on-hold" or "shipped""#);
}

#[test]
fn arrays_are_vectors_and_tuples() {
    let text = br#"{
        "list": [1, 2], "pair": [1, "a"], "runs": ["a", 1, 2], "greedy": [1, 2, 0.5, 3],
        "command": ["move", 3, 4], "long": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, "last"]
    }"#;
    let it = containers::from_slice(text).unwrap();
    assert_eq!(it.list, Some(vec![1_u64, 2]));
    assert_eq!(it.pair, Some((1, "a".into())));
    assert_eq!(it.runs, Some(("a".into(), None::<bool>, vec![1, 2])));
    assert_eq!(it.greedy, Some((vec![1, 2], vec![0.5, 3.0])));
    assert_eq!(it.command, Some((3, 4)));
    let long: containers::Long<'static> = it.long.unwrap().into_owned();
    assert_eq!((long.0, long.11, &*long.12), (0, 11, "last"));
}

#[test]
fn maps_are_equal_whatever_their_key_order() {
    let one = br#"{"map": {"a": 1, "b": 2}, "headers": {"x-a": "1", "host": "h", "x-b": "2"}}"#;
    let other = br#"{"headers": {"x-b": "2", "x-a": "1", "host": "h"}, "map": {"b": 2, "a": 1}}"#;
    let it = containers::from_slice(one).unwrap();
    assert_eq!(it, containers::from_slice(other).unwrap());
    assert_eq!(it.map, Some(BTreeMap::from([("a".into(), 1), ("b".into(), 2)])));
    let containers::Headers { host, extra } = it.headers.unwrap();
    assert_eq!((&*host, extra.len(), &*extra["x-b"]), ("h", 2, "2"));
}

#[test]
fn variants_are_named_after_their_tag() {
    use unions::{Message, MessageV2, Reply, ReplyFalse, Shape, ShapeClosedPath};

    let text = br#"{
        "shape": {"corners": [[0, 1]], "kind": "closed-path"},
        "message": {"parts": ["a"], "v": 2},
        "reply": {"why": "no", "ok": false}
    }"#;
    let it = unions::from_slice(text).unwrap();
    assert_eq!(it.shape, Some(Shape::ClosedPath(ShapeClosedPath { corners: vec![(0.0, 1.0)] })));
    assert_eq!(it.message, Some(Message::V2(MessageV2 { parts: vec!["a".into()] })));
    assert_eq!(it.reply, Some(Reply::False(ReplyFalse { why: "no".into() })));
}

#[test]
fn a_variant_with_several_tags_is_not_named_after_one() {
    use unions::{Request, RequestGetOrHeadMethod, RequestPutOrOtherMethod};

    let request = |text: &'static str| unions::from_slice(text.as_bytes()).unwrap().request;
    assert!(matches!(
        request(r#"{"request": {"method": "head"}}"#),
        Some(Request::GetOrHead(it)) if it.method == RequestGetOrHeadMethod::Head
    ));
    assert!(matches!(
        request(r#"{"request": {"method": "post", "size": 1}}"#),
        Some(Request::PutOrOther(it)) if it.method == RequestPutOrOtherMethod::Post
    ));
}

#[test]
fn untagged_objects_are_named_after_the_key_that_tells_them_apart() {
    use unions::{Content, ContentImageFit, ContentText};

    let content = |text: &'static str| unions::from_slice(text.as_bytes()).unwrap().content;
    assert_eq!(
        content(r#"{"content": {"id": 1, "text": "a"}}"#),
        Some(Content::Text(ContentText { id: 1, text: "a".into() }))
    );
    assert!(matches!(
        content(r#"{"content": {"id": 1, "image": "a:b", "fit": "<="}}"#),
        Some(Content::Image(it)) if it.fit == ContentImageFit::LessOrEqual
    ));
}

#[test]
fn other_variants_are_named_after_their_def_or_kind() {
    use unions::{Place, PlaceObject};

    for (place, expected) in [
        (json!([1, 2]), Place::Point((1.0, 2.0))),
        (json!("unknown"), Place::Unknown),
        (json!("home"), Place::String("home".into())),
        (json!(1), Place::Int(1)),
        (json!({"near": "x"}), Place::Object(PlaceObject { near: "x".into() })),
    ] {
        let text = json!({"place": place}).to_string();
        assert_eq!(unions::from_slice(text.as_bytes()).unwrap().place, Some(expected));
    }
}

#[test]
fn recursion_is_boxed_only_where_it_must_be() {
    use recursive::{Link, Nested, Size, Sum, SumObject, Tree};

    let text = br#"{
        "link": {"value": 1, "next": {"value": 2, "next": null}},
        "tree": {"name": "a", "children": [], "size": {"bytes": 1}},
        "sum": {"left": 1, "right": 2},
        "nested": [[]]
    }"#;
    let it = recursive::from_slice(text).unwrap();
    assert_eq!(
        it.link,
        Some(Link { value: 1, next: Some(Box::new(Link { value: 2, next: None })) })
    );
    let children = Vec::<Tree<'_>>::new();
    assert_eq!(it.tree, Some(Tree { name: "a".into(), children, size: Size { bytes: 1 } }));
    let (left, right) = (Box::new(Sum::Int(1)), Box::new(Sum::Int(2)));
    assert_eq!(it.sum, Some(Sum::Object(SumObject { left, right })));
    assert_eq!(it.nested, Some(Nested(vec![Nested(vec![])])));
}
