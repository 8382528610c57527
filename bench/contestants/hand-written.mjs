// The limit: straight-line code that builds class instances.
import { EMAIL, Failure, ISO, NOT_BLANK, ROLES, SKU, USERNAME, UUID } from '../workloads.mjs';

class Signup {}
class Customer {}
class Address {}
class Item {}
class Order {}

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const toDate = (value) => new Date(typeof value === 'string' && ISO.test(value) ? value : NaN);

export function signup(input) {
  if (!isObject(input)) return new Failure({ '': 'must be an object' });
  const { username, email, password, confirmPassword, age, role, acceptTerms, website } = input;
  let errors;
  if (typeof username !== 'string' || username.length < 3 || username.length > 30 || !USERNAME.test(username))
    (errors ??= {}).username = 'must be 3 to 30 word characters';
  if (typeof email !== 'string' || !EMAIL.test(email)) (errors ??= {}).email = 'must be an e-mail address';
  if (typeof password !== 'string' || password.length < 8 || password.length > 72)
    (errors ??= {}).password = 'must be 8 to 72 characters';
  if (confirmPassword !== password) (errors ??= {}).confirmPassword = 'must equal password';
  if (!Number.isInteger(age) || age < 18 || age > 120) (errors ??= {}).age = 'must be an integer from 18 to 120';
  if (!ROLES.includes(role)) (errors ??= {}).role = 'must be a role';
  if (acceptTerms !== true) (errors ??= {}).acceptTerms = 'must be true';
  if (website !== undefined && (typeof website !== 'string' || website.length > 200))
    (errors ??= {}).website = 'must be at most 200 characters';
  if (errors) return new Failure(errors);
  const dto = new Signup();
  dto.username = username;
  dto.email = email;
  dto.password = password;
  dto.confirmPassword = confirmPassword;
  dto.age = age;
  dto.role = role;
  dto.acceptTerms = acceptTerms;
  if (website !== undefined) dto.website = website;
  return dto;
}

export function order(input) {
  if (!isObject(input)) return new Failure({ '': 'must be an object' });
  const { id, customer, shipping, items } = input;
  const dto = new Order();
  let errors;
  if (typeof (dto.id = id) !== 'string' || !UUID.test(id)) (errors ??= {}).id = 'must be a UUID';
  if (isObject(customer)) {
    const out = (dto.customer = new Customer());
    if (typeof (out.name = customer.name) !== 'string' || !NOT_BLANK.test(out.name))
      (errors ??= {})['customer.name'] = 'must not be blank';
    if (typeof (out.email = customer.email) !== 'string' || !EMAIL.test(out.email))
      (errors ??= {})['customer.email'] = 'must be an e-mail address';
  } else (errors ??= {}).customer = 'must be an object';
  if (isObject(shipping)) {
    const out = (dto.shipping = new Address());
    if (typeof (out.street = shipping.street) !== 'string') (errors ??= {})['shipping.street'] = 'must be a string';
    if (typeof (out.city = shipping.city) !== 'string') (errors ??= {})['shipping.city'] = 'must be a string';
    if (typeof (out.state = shipping.state) !== 'string') (errors ??= {})['shipping.state'] = 'must be a string';
    if (typeof (out.zip = shipping.zip) !== 'string') (errors ??= {})['shipping.zip'] = 'must be a string';
    if (typeof (out.country = shipping.country) !== 'string') (errors ??= {})['shipping.country'] = 'must be a string';
  } else (errors ??= {}).shipping = 'must be an object';
  const start = (dto.startDate = toDate(input.startDate)).getTime();
  const end = (dto.endDate = toDate(input.endDate)).getTime();
  if (Number.isNaN(start)) (errors ??= {}).startDate = 'must be a date';
  if (Number.isNaN(end) || end <= start) (errors ??= {}).endDate = 'must be a date after startDate';
  if (Array.isArray(items)) {
    const list = (dto.items = new Array(items.length));
    for (let i = 0; i < items.length; i++) {
      if (!isObject(items[i])) {
        (errors ??= {})[`items.${i}`] = 'must be an object';
        continue;
      }
      const { sku, quantity, price } = items[i];
      if (typeof sku !== 'string' || !SKU.test(sku)) (errors ??= {})[`items.${i}.sku`] = 'must be a SKU';
      if (!Number.isInteger(quantity) || quantity < 1 || quantity > 1000)
        (errors ??= {})[`items.${i}.quantity`] = 'must be an integer from 1 to 1000';
      if (typeof price !== 'number' || !(price > 0)) (errors ??= {})[`items.${i}.price`] = 'must be positive';
      const item = (list[i] = new Item());
      item.sku = sku;
      item.quantity = quantity;
      item.price = price;
    }
  } else (errors ??= {}).items = 'must be an array';
  return errors ? new Failure(errors) : dto;
}

export { signup as signupInvalid, order as bulk1k, order as bulk10k };
