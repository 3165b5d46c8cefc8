import nunjucks from "nunjucks";
import type { Order } from "./orders.js";

// Macros are Nunjucks' components. The template is compiled once.
const template = nunjucks.compile(
  `{% macro badge(status) %}<span class="badge {{ status }}">{{ status }}</span>{% endmacro -%}
  {% macro open(id) %}<button class="open" data-id="{{ id }}">Open</button>{% endmacro -%}
  {% macro row(order) %}<tr class="row"><td>{{ order.id }}</td><td>{{ order.customer }}</td><td>{{ badge(order.status) }}</td><td>{{ order.total }}</td><td>{{ open(order.id) }}</td></tr>{% endmacro -%}
  <table><tbody>{% for order in orders %}{{ row(order) }}{% endfor %}</tbody></table>`,
  new nunjucks.Environment(null, { autoescape: true }),
);

export const render = (orders: Order[]) => template.render({ orders });
