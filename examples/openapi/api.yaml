openapi: 3.1.0
info: { title: Reminders, version: "1" }
paths:
  /reminders:
    post:
      operationId: createReminder
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/NewReminder" }
      responses:
        201:
          description: The reminder, with its id.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Reminder" }
    get:
      operationId: listReminders
      responses:
        200:
          description: Every reminder, oldest first.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Reminder" } }
components:
  schemas:
    NewReminder:
      type: object
      required: [text, due, channel]
      properties:
        text: { type: string, minLength: 1, maxLength: 200 }
        due: { type: string, format: date-time }
        repeats: { type: integer, minimum: 0, maximum: 10, default: 0 }
        channel: { $ref: "#/components/schemas/Channel" }
    Reminder:
      allOf:
        - type: object
          required: [id]
          properties:
            id: { type: integer, minimum: 1 }
        - $ref: "#/components/schemas/NewReminder"
    Channel:
      description: How the reminder is delivered.
      oneOf:
        - $ref: "#/components/schemas/Email"
        - $ref: "#/components/schemas/Sms"
      discriminator:
        propertyName: type
        mapping: { email: "#/components/schemas/Email", sms: "#/components/schemas/Sms" }
    Email:
      type: object
      required: [type, address]
      properties:
        type: { const: email }
        address: { type: string, format: email }
    Sms:
      type: object
      required: [type, number]
      properties:
        type: { const: sms }
        number: { type: string, pattern: '^\+\d{7,15}$' }
