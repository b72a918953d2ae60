import { ADD, DIVIDE, FLOAT, INT, LONG, MULTIPLY, SUBTRACT } from '../../constants';
import { clearBit, getAt, setAt } from '../arrays';

/** Java's arithmetic, with the result in place of `left`. Division by zero clears the row's `validity` bit. */
export function calculate(type: i32, operator: i32, left: usize, right: usize, count: i32, validity: usize): void {
  if (type === INT) calculateAll<i32>(operator, left, right, count, validity);
  else if (type === LONG) calculateAll<i64>(operator, left, right, count, validity);
  else if (type === FLOAT) calculateAll<f32>(operator, left, right, count, validity);
  else calculateAll<f64>(operator, left, right, count, validity);
}

function calculateAll<T>(operator: i32, left: usize, right: usize, count: i32, validity: usize): void {
  for (let row = 0; row < count; row++) {
    const first = getAt<T>(left, row);
    const second = getAt<T>(right, row);
    if (operator === ADD) setAt<T>(left, row, first + second);
    else if (operator === SUBTRACT) setAt<T>(left, row, first - second);
    else if (operator === MULTIPLY) setAt<T>(left, row, first * second);
    else if (second === 0) clearBit(validity, row);
    // The least integer over -1 would trap, where Java wraps around.
    else if (operator === DIVIDE) setAt<T>(left, row, second === -1 ? -first : first / second);
    else if (isInteger<T>()) setAt<T>(left, row, first % second);
  }
}
