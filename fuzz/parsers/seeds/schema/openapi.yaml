openapi: 3.0.0
paths:
  /a:
    post:
      responses:
        200: {content: {application/json: {schema: {$ref: "#/components/schemas/A"}}}}
components:
  schemas:
    A:
      oneOf: [{$ref: "#/components/schemas/B"}, {type: string}]
      discriminator: {propertyName: type}
    B:
      properties:
        type: &x {type: string, nullable: true}
        a: {<<: *x, readOnly: true}
