//! Writes random JSON Schemas.

use fastrand::Rng;
use jsonm_parse::schema::Draft;
use serde_json::{Map, Value, json};

const KEYS: [&str; 4] = ["a", "b", "c", "ab"];
const PATTERNS: [&str; 5] = ["^a", "b$", "^c$", "^b", ""];
const TYPES: [&str; 7] = ["object", "array", "string", "integer", "number", "boolean", "null"];
const DEFS: usize = 3;
/// The newest has the most keywords, so it is here twice.
const DRAFTS: [(Draft, &str); 5] = [
    (Draft::Draft202012, "https://json-schema.org/draft/2020-12/schema"),
    (Draft::Draft202012, "https://json-schema.org/draft/2020-12/schema"),
    (Draft::Draft201909, "https://json-schema.org/draft/2019-09/schema"),
    (Draft::Draft7, "http://json-schema.org/draft-07/schema#"),
    (Draft::Draft4, "http://json-schema.org/draft-04/schema#"),
];

/// A seeded source of schemas in one draft, and of documents that use the same few keys.
#[derive(Debug)]
pub struct RandomSchemas {
    rng: Rng,
    draft: Draft,
    is_openapi: bool,
}

impl RandomSchemas {
    /// The seed also picks the draft.
    pub fn new(seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            draft: DRAFTS[seed as usize % DRAFTS.len()].0,
            is_openapi: false,
        }
    }

    /// An OpenAPI 3.0 document whose first schema is `Root`, with `readOnly`, `writeOnly` and `nullable`.
    pub fn openapi(seed: u64) -> Value {
        let mut random = Self { draft: Draft::Draft4, is_openapi: true, ..Self::new(seed) };
        let mut file = random.file();
        let mut schemas = json!({"Root": {"allOf": file["allOf"].take()}});
        schemas.as_object_mut().unwrap().append(file["definitions"].as_object_mut().unwrap());
        let text = json!({"openapi": "3.0.3", "components": {"schemas": schemas}}).to_string();
        text.replace("#/definitions/", "#/components/schemas/").parse().unwrap()
    }

    /// A whole file, with its `$schema` and its definitions.
    pub fn file(&mut self) -> Value {
        let defs: Value = (0..DEFS).map(|n| (format!("d{n}"), self.schema(2, n + 1))).collect();
        let uri = DRAFTS.iter().find(|it| it.0 == self.draft).map(|it| it.1);
        json!({"$schema": uri, "allOf": [self.schema(3, 0)], "definitions": defs})
    }

    /// A document.
    pub fn document(&mut self) -> Value {
        self.value(3)
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    fn several(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> Value) -> Value {
        let mut values = Vec::new();
        for _ in 0..self.rng.usize(1..=most) {
            let value = make(self);
            values.extend((!values.contains(&value)).then_some(value));
        }
        values.into()
    }

    fn keyed(&mut self, keys: &[&str], mut make: impl FnMut(&mut Self) -> Value) -> Value {
        (0..self.rng.usize(..4)).map(|_| (self.pick(keys).to_owned(), make(self))).collect()
    }

    fn value(&mut self, depth: usize) -> Value {
        match self.rng.usize(..if depth == 0 { 8 } else { 22 }) {
            0 => Value::Null,
            1 => self.rng.bool().into(),
            2..=3 => self.rng.i32(-1..4).into(),
            4 => self.pick(&[0.5, 1.5, 2.5]).into(),
            5..=7 => self.pick(&KEYS).into(),
            8..=11 => (0..self.rng.usize(..4)).map(|_| self.value(depth - 1)).collect(),
            _ => self.keyed(&KEYS, |this| this.value(depth - 1)),
        }
    }

    /// A schema that refers only to defs from `first_def` on, until it enters a container.
    fn schema(&mut self, depth: usize, first_def: usize) -> Value {
        if self.draft > Draft::Draft4 && self.rng.usize(..12) == 0 {
            return self.rng.bool().into();
        }
        let mut schema = Map::new();
        for _ in 0..self.rng.usize(1..=depth + 1) {
            schema.extend(self.keywords(depth, first_def).as_object().unwrap().clone());
        }
        if self.is_openapi && self.rng.usize(..3) == 0 {
            schema.insert(self.pick(&["readOnly", "writeOnly", "nullable"]).into(), true.into());
        }
        schema.into()
    }

    fn keywords(&mut self, depth: usize, first_def: usize) -> Value {
        let below = depth.saturating_sub(1);
        let inner = move |this: &mut Self| this.schema(below, 0);
        let applied = move |this: &mut Self| this.schema(below, first_def);
        let keys = |this: &mut Self| this.several(2, |this| this.pick(&KEYS).into());
        let (is_2019, is_2020) =
            (self.draft >= Draft::Draft201909, self.draft >= Draft::Draft202012);
        match self.rng.usize(
            ..if depth == 0 {
                14
            } else if self.is_openapi {
                50
            } else {
                42
            },
        ) {
            42..=45 => {
                let key = self.pick(&KEYS);
                let one_way = json!({self.pick(&["readOnly", "writeOnly"]): true});
                json!({"type": "object", "required": [key], "properties": {key: one_way}})
            }
            46.. => json!({self.pick(&["oneOf", "oneOf", "anyOf"]): self.several(3, applied)}),
            0..=2 => json!({"type": self.pick(&TYPES)}),
            3 => json!({"type": self.several(3, |this| this.pick(&TYPES).into())}),
            4 => json!({"enum": self.several(4, |this| this.value(depth.min(1)))}),
            5 => json!({"const": self.value(0)}),
            6 => {
                json!({self.pick(&["minimum", "maximum", "multipleOf"]): self.pick(&[0.5, 1.0, 2.0])})
            }
            7 if self.draft > Draft::Draft4 => {
                json!({self.pick(&["exclusiveMinimum", "exclusiveMaximum"]): self.rng.u8(..3)})
            }
            7..=8 => {
                let noun = self.pick(&["Length", "Items", "Properties"]);
                json!({format!("{}{noun}", self.pick(&["min", "max"])): self.rng.u8(..3)})
            }
            9 => json!({"pattern": self.pick(&PATTERNS)}),
            10..=11 => json!({"required": keys(self)}),
            12..=13 if first_def < DEFS => {
                json!({"$ref": format!("#/definitions/d{}", self.rng.usize(first_def..DEFS))})
            }
            12..=13 => json!({"uniqueItems": true}),
            14..=17 => json!({"properties": self.keyed(&KEYS, inner)}),
            18..=19 => json!({"type": "object", "properties": self.keyed(&KEYS, inner)}),
            20 => json!({"patternProperties": self.keyed(&PATTERNS, inner)}),
            21 => json!({"additionalProperties": inner(self)}),
            22 => json!({"additionalProperties": false, "properties": self.keyed(&KEYS, inner)}),
            23 => json!({"propertyNames": inner(self)}),
            24 => json!({"items": inner(self)}),
            25 if is_2020 => json!({"prefixItems": self.several(3, inner)}),
            25 => json!({"items": self.several(3, inner), "additionalItems": inner(self)}),
            26 => {
                json!({"contains": inner(self), self.pick(&["minContains", "maxContains", "x"]): self.rng.u8(..3)})
            }
            27..=29 => json!({"allOf": self.several(3, applied)}),
            30..=31 => json!({"anyOf": self.several(3, applied)}),
            32..=33 => json!({"oneOf": self.several(3, applied)}),
            34..=35 => {
                let branch = |this: &mut Self| {
                    let properties = json!({"a": {"enum": [this.pick(&KEYS)]}, this.pick(&KEYS[1..]): inner(this)});
                    json!({"properties": properties, "required": [this.pick(&["a", "a", "b"])]})
                };
                json!({self.pick(&["oneOf", "anyOf"]): self.several(3, branch)})
            }
            36 => json!({"not": applied(self)}),
            37 => {
                json!({"if": applied(self), "then": applied(self), self.pick(&["else", "x"]): applied(self)})
            }
            38 if is_2019 => json!({"dependentRequired": self.keyed(&KEYS, keys)}),
            39 if is_2019 => json!({"dependentSchemas": self.keyed(&KEYS, applied)}),
            38 => json!({"dependencies": self.keyed(&KEYS, keys)}),
            39 => json!({"dependencies": self.keyed(&KEYS, applied)}),
            _ => {
                let rest = if self.rng.bool() { false.into() } else { inner(self) };
                // In 2019-09 the `jsonschema` crate counts what `contains` matches, which only 2020-12 asks.
                let is_items = is_2020 && self.rng.usize(..3) == 0;
                json!({if is_items { "unevaluatedItems" } else { "unevaluatedProperties" }: rest})
            }
        }
    }
}
