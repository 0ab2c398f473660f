//! JSON Schema and OpenAPI, lowered to the pattern IR.
