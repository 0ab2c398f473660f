//! Code generated from JSON Schemas and OpenAPI documents.
