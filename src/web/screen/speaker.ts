// The PC's BIOS beeps with a square wave of about this pitch.
const HERTZ = 896;
const SECONDS = 0.15;
const VOLUME = 0.05;

let audio: AudioContext | undefined;

export function beep(): void {
  audio ??= new AudioContext();
  // A context made before the user touched the page is held back.
  void audio.resume();
  const tone = new OscillatorNode(audio, { type: 'square', frequency: HERTZ });
  tone.connect(new GainNode(audio, { gain: VOLUME })).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + SECONDS);
}
