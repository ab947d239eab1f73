import type { Expression, Statement } from '../tree.js';
import { parseArguments } from './call.js';
import { Cursor } from './cursor.js';
import { parseChain, parseExpression, parseOperand } from './expression.js';

/** The state of one parse, and what a grammar's hooks can read with. */
export class Parser extends Cursor {
  readonly routines: Statement['routines'] = [];
  readonly expansions: Statement['expansions'] = [];
  /** How many times NOT has stood in the middle of a chain of operators. */
  innerNegations = 0;

  expression(): Expression {
    return parseExpression(this);
  }

  /** An expression with no binary operator at its top. */
  operand(): Expression {
    return parseOperand(this);
  }

  /** An expression with no AND, OR or IN at its top, for where the keyword IN follows. */
  beforeIn(): Expression {
    return parseChain(this, 'IN');
  }

  /** The ordinary arguments of a call, up to the closing parenthesis or a keyword that they don't include. */
  arguments(): Expression[] {
    return parseArguments(this);
  }

  /** Names in parentheses. */
  nameList(): string[] {
    return this.inParentheses(() => this.list(() => this.name()));
  }

  /** A type, as in `DECIMAL(10, 2)` or `CHAR CHARACTER SET utf8mb4`, up to one of the `stops`. */
  typeName(...stops: readonly string[]): void {
    const atWord = (): boolean =>
      ['word', 'name'].includes(this.peek()?.kind ?? '') && !['SELECT', 'FROM', ...stops].includes(this.key());
    if (!atWord()) throw this.unexpected('a type');
    while (atWord()) {
      this.next();
      if (this.at('(')) this.inParentheses(() => this.list(() => this.expectKind('number', 'string')));
    }
  }
}
