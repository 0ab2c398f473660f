openapi: 3.0.3
paths:
  /pets:
    post:
      operationId: addPet
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}
      responses:
        201: {content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Pet'}}}}}
        4XX: {content: {application/problem+json: {schema: {$ref: 'https://example.com/problem.json'}}}}
    get:
      operationId: leftOut
      responses:
        200: {content: {application/json: {schema: {type: string}}}}
components:
  schemas:
    Pet:
      oneOf: [{$ref: '#/components/schemas/Cat'}, {$ref: '#/components/schemas/Dog'}]
      discriminator: {propertyName: kind}
    Animal:
      required: [id, name]
      properties:
        id: {type: integer, format: int32, readOnly: true}
        name: {type: string, pattern: '^[A-Z]'}
        chip: {type: string, format: ipv4, nullable: true}
        weight: {$ref: '#/components/schemas/Grams'}
        toys: {type: array, items: {type: string}, uniqueItems: true, default: [ball]}
    Cat:
      allOf:
        - $ref: '#/components/schemas/Animal'
        - {required: [kind], properties: {kind: {enum: [cat]}, lives: {type: integer, default: 9}}}
    Dog:
      allOf:
        - $ref: '#/components/schemas/Animal'
        - {required: [kind], properties: {kind: {enum: [dog]}, size: {enum: [small, large], default: small}}}
    Grams: {type: integer, minimum: 0}
