openapi: 3.1.0
info:
  title: Pivotlab
  version: "1"
  description: >-
    Solves linear programs with a proof, lists a method's iterations, and grades homework. It needs no account and
    stores nothing. A request may hold 4 MB and take 10 s. Later releases may add fields to any answer.
paths:
  /api/v1/solve:
    post:
      operationId: solve
      summary: Solve a problem
      description: Infeasible and unbounded are answers, with status 200. So is a solve that runs out of time.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SolveRequest"}
            example: {problem: "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18; x1, x2 >= 0", ranges: true}
      responses:
        "200":
          description: The verdict and its proof.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Answer"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/steps:
    post:
      operationId: steps
      summary: List a method's iterations
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/StepsRequest"}
            example: {problem: "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18; x1, x2 >= 0", method: primal, rule: bland}
      responses:
        "200":
          description: The verdict, and the method's state at the start and after each iteration.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Lesson"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/grade:
    post:
      operationId: grade
      summary: Grade a submission
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/GradeRequest"}
            example:
              exercise: "version: 1\nproblem: max x; x <= 4; x >= 0\nquestions: [{id: best, ask: solution, points: 4}]"
              submission: "student: s001\nanswers: {best: {objective: 5, values: {x: 4}}}"
      responses:
        "200":
          description: The marks.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Marks"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/openapi.json:
    get:
      operationId: describe
      summary: This description
      responses:
        "200":
          description: An OpenAPI 3.1 document.
          content:
            application/json:
              schema: {type: object}
  /healthz:
    get:
      operationId: health
      summary: Whether the server is ready
      responses:
        "200":
          description: It is ready.
          content:
            text/plain:
              schema: {type: string}
        "503":
          description: Its database does not answer.
          content:
            text/plain:
              schema: {type: string}
components:
  responses:
    Refusal:
      description: >-
        400: not the expected JSON; an unknown field counts. 408: sent too slowly. 413: too large. 422: a problem, setting,
        exercise or submission that cannot be used. 500: a fault of the server. 503: a limit of time, memory or load.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/ProblemDetails"}
  schemas:
    ProblemText:
      type: string
      minLength: 1
      description: The problem as in a textbook, or as CPLEX LP, MPS or any other format that the editor reads.
    Number:
      type: string
      description: A whole number, a fraction or a decimal. The end of a range may be infinite.
      pattern: ^-?(inf|[0-9]+/[0-9]+|[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?)$
      examples: ["100/3", "-464.75314285714285", "inf"]
    Range:
      type: array
      items: {$ref: "#/components/schemas/Number"}
      minItems: 2
      maxItems: 2
    NumbersByName:
      type: object
      additionalProperties: {$ref: "#/components/schemas/Number"}
    Texts:
      type: array
      items: {type: string}
    SolveRequest:
      type: object
      required: [problem]
      additionalProperties: false
      properties:
        problem: {$ref: "#/components/schemas/ProblemText"}
        arithmetic: {type: string, enum: [auto, exact, float], default: auto}
        engine: {type: string, enum: [auto, simplex, interior], default: auto}
        relax: {type: boolean, default: false, description: Ignore integrality.}
        certify: {type: boolean, default: false, description: Prove a floating-point answer exactly.}
        ranges: {type: boolean, default: false, description: Add the ranges of costs and right-hand sides.}
    Answer:
      type: object
      required: [status, arithmetic, proved, engine, iterations, variables, constraints, warnings]
      properties:
        status: {type: string, enum: [optimal, infeasible, unbounded, limit]}
        arithmetic: {type: string, enum: [exact, float]}
        proved: {type: boolean, description: The exact checker has accepted the verdict.}
        engine: {type: string, description: The engine that reached the verdict.}
        iterations: {type: integer}
        integer: {type: boolean, description: Integer variables were kept whole.}
        nodes: {type: integer, description: The relaxations that branch and bound solved.}
        bound: {$ref: "#/components/schemas/Number", description: "Under limit, a value that no integer point beats."}
        objective: {$ref: "#/components/schemas/Number"}
        variables:
          type: array
          items:
            type: object
            required: [name]
            properties:
              name: {type: string}
              value: {$ref: "#/components/schemas/Number"}
              reduced_cost: {$ref: "#/components/schemas/Number"}
              cost_range: {$ref: "#/components/schemas/Range"}
        constraints:
          type: array
          items:
            type: object
            required: [name]
            properties:
              name: {type: string}
              activity: {$ref: "#/components/schemas/Number"}
              dual: {$ref: "#/components/schemas/Number", description: The change of the optimum per unit of right-hand side.}
              rhs_range: {$ref: "#/components/schemas/Range"}
        farkas: {$ref: "#/components/schemas/NumbersByName", description: "If infeasible, weights under which the rows contradict the bounds."}
        ray: {$ref: "#/components/schemas/NumbersByName", description: "If unbounded, a direction that improves for ever."}
        warnings: {$ref: "#/components/schemas/Texts"}
        stopped: {type: string, enum: [time-limit, node-limit, interrupt]}
    StepsRequest:
      type: object
      required: [problem]
      additionalProperties: false
      properties:
        problem: {$ref: "#/components/schemas/ProblemText"}
        method: {type: string, description: "One that `pivotlab methods` lists. Left out, the one that suits."}
        rule: {type: string, description: "The pivot rule, such as bland."}
        notation: {type: string}
        set:
          type: object
          description: The method's other settings.
          additionalProperties: {type: string}
    Lesson:
      type: object
      required: [method, status, iterations, warnings]
      properties:
        method: {type: string}
        status: {type: string, enum: [optimal, infeasible, unbounded, limit, cycling]}
        objective: {$ref: "#/components/schemas/Number"}
        point: {$ref: "#/components/schemas/NumbersByName"}
        iterations:
          type: array
          items: {$ref: "#/components/schemas/Iteration"}
        warnings: {$ref: "#/components/schemas/Texts"}
    Iteration:
      type: object
      description: Further fields are the method's own figures, such as gap.
      additionalProperties: {type: string}
      properties:
        phase: {type: integer}
        entering: {type: string}
        leaving: {type: string}
        point: {type: object, additionalProperties: {type: string}}
        objective: {type: string}
        tableau:
          type: object
          required: [columns, basis, rows]
          properties:
            columns: {$ref: "#/components/schemas/Texts"}
            basis: {$ref: "#/components/schemas/Texts"}
            rows:
              type: array
              description: The constraint rows and then the row of z − cx = 0, each with its right-hand side last.
              items: {$ref: "#/components/schemas/Texts"}
            working_row: {$ref: "#/components/schemas/Texts", description: "The row that the method prices with, if it is another."}
    GradeRequest:
      type: object
      required: [exercise, submission]
      additionalProperties: false
      properties:
        exercise: {type: string, minLength: 1, description: The exercise's YAML.}
        submission: {type: string, minLength: 1, description: The submission's YAML or JSON.}
        student: {type: string, description: Overrules the student that the submission names.}
    Marks:
      type: object
      required: [student, score, max_score, questions]
      properties:
        student: {type: string}
        score: {type: number}
        max_score: {type: number}
        questions:
          type: array
          items:
            type: object
            required: [id, score, max_score, mistakes, feedback, findings]
            properties:
              id: {type: string}
              score: {type: number}
              max_score: {type: number}
              mistakes: {$ref: "#/components/schemas/Texts", description: One code for each mistake made.}
              feedback: {type: string}
              findings:
                type: array
                items: {$ref: "#/components/schemas/Finding"}
        warnings: {$ref: "#/components/schemas/Texts"}
        error: {type: string, description: "Why the submission was not graded, if it was not."}
    Finding:
      type: object
      description: A mistake or, with no code, a remark.
      required: [lost, message]
      properties:
        code: {type: string}
        cause: {type: string}
        step: {type: integer, description: Counting from 1.}
        part: {type: string, description: "What is at fault within the answer or the step, such as values.x1."}
        cells:
          type: array
          items:
            type: object
            description: A place in a tableau, counted from 1. No row or no column stands for all of them.
            properties:
              row: {type: integer}
              column: {type: integer}
              value: {type: boolean, description: The column of values.}
        lost: {type: number}
        message: {type: string}
    ProblemDetails:
      type: object
      description: RFC 9457 problem details.
      required: [type, title, status, detail, request_id]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        line: {type: integer}
        column: {type: integer}
        request_id: {type: string, description: Finds the request in the server's log.}
