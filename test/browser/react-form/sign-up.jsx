import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { useForm } from 'react-hook-form';
import { schema } from '../sign-up.dto.mjs';

function SignUp() {
  const { register, handleSubmit, formState } = useForm({ resolver: standardSchemaResolver(schema) });
  const [greeting, setGreeting] = useState();
  const send = async (value) => {
    const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(value) };
    setGreeting(await (await fetch('/join', request)).text());
  };
  if (greeting) return <h1>{greeting}</h1>;
  return (
    <form onSubmit={handleSubmit(send)}>
      {['email', 'age', 'password', 'confirm'].map((name) => (
        <label key={name}>
          {name} <input {...register(name)} />
          {formState.errors[name] && <p data-field={name}>{formState.errors[name].message}</p>}
        </label>
      ))}
      <button>Sign up</button>
    </form>
  );
}

createRoot(document.querySelector('main')).render(<SignUp />);
