openapi: 3.0.3
components:
  schemas:
    Login:
      oneOf:
        - {type: object, required: [password], properties: {password: {type: string, writeOnly: true}}}
        - {type: object, required: [token], properties: {token: {type: string, writeOnly: true}}}
    Size:
      oneOf: [{type: string, nullable: true, enum: [auto]}, {type: integer, nullable: true}]
    Emoji: {type: string, pattern: '^[\uD800-\uDBFF][\uDC00-\uDFFF]$'}
