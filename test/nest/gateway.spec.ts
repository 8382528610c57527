import { afterEach, describe, expect, it } from '@jest/globals';
import { ConnectedSocket, MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { Assert, NotBlank, Positive, Trim, ValidationException } from 'nestjs-constraints';
import { io } from 'socket.io-client';
import { PLATFORMS, refusal, serve } from './app.js';

class ChatDto {
  @Trim() @NotBlank() text!: string;
  @Assert(async (room) => room !== 'closed', { message: 'is closed' }) room?: string;
}
@WebSocketGateway()
class ChatGateway {
  @SubscribeMessage('say') say(@MessageBody() chat: ChatDto, @ConnectedSocket() client) {
    return { chat, isInstance: chat instanceof ChatDto, connected: client.connected };
  }
  @SubscribeMessage('join') join(@MessageBody('room') @Positive() room: number) {
    return { room };
  }
  @SubscribeMessage('positional') positional(client, chat: ChatDto) {
    return { chat, connected: client.connected };
  }
  @SubscribeMessage('acked') acked(_client, chat: ChatDto, ack) {
    ack({ chat });
  }
  @SubscribeMessage('thrown') async thrown(@MessageBody() _chat: ChatDto) {
    throw new ValidationException([{ path: 'text', message: 'is rude' }]);
  }
}

describe.each(PLATFORMS)('a gateway on %s', (platform) => {
  let socket;
  afterEach(() => void socket.close());
  const served = serve(platform, {
    providers: [ChatGateway],
    options: { messages: { de: { Positive: 'muss positiv sein' } } },
  });
  const send = (event, payload, extraHeaders = {}) =>
    new Promise((resolve) => {
      socket?.close();
      socket = io(served.url, { transports: ['websocket'], forceNew: true, extraHeaders });
      socket.on('exception', (exception) => resolve({ exception })).emit(event, payload, resolve);
    });

  it('binds a message', async () => {
    expect(await send('say', { text: ' hi ', other: 1 })).toEqual({
      chat: { text: 'hi' },
      isInstance: true,
      connected: true,
    });
  });
  it.each([
    [
      { text: '', room: 'closed' },
      { text: 'must not be blank', room: 'is closed' },
    ],
    ['text', { chatDto: 'must be an object' }],
    [null, { chatDto: 'must be an object' }],
    [[], { chatDto: 'must be an object' }],
  ])('emits the usual body as an exception for %j', async (payload, response) => {
    expect(await send('say', payload)).toEqual({ exception: refusal(response) });
    expect(served.errors).toEqual([]);
  });
  it('checks a part of a message, in the language of the handshake', async () => {
    expect(await send('join', { room: 0 }, { 'accept-language': 'de' })).toEqual({
      exception: refusal({ room: 'muss positiv sein' }),
    });
  });
  it('checks a handler without parameter decorators, and hands it all its arguments', async () => {
    expect(await send('positional', { text: ' hi ' })).toEqual({ chat: { text: 'hi' }, connected: true });
    expect(await send('acked', { text: ' hi ' })).toEqual({ chat: { text: 'hi' } });
    expect(await send('positional', {})).toEqual({ exception: refusal({ text: 'must not be blank' }) });
  });
  it('emits a hand-thrown exception the same way', async () => {
    expect(await send('thrown', { text: 'a' })).toEqual({ exception: refusal({ text: 'is rude' }) });
  });
});
